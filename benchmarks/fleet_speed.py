"""The reference fleet and one ten times its size, on PostgreSQL and Redis: recompute, cards, pages and load."""

import argparse
import multiprocessing
import os
import random
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from statistics import median
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlsplit

import django
import numpy as np
import psycopg

from benchmarks import fleet, serving

T = TypeVar("T")

INPUTS = [
    *("core_site", "inventory_item", "maintenance_part", "maintenance_cyclelevel", "maintenance_machine"),
    *("maintenance_reading", "maintenance_failurecard", "maintenance_replacement", "maintenance_repair"),
    "inventory_stockline",
]
RESULTS = [
    *("reliability_typeestimate", "reliability_machineestimate", "reliability_partestimate", "planning_partadvice"),
    *("planning_plannedstop", "planning_plannedreplacement", "inventory_stocktarget", "inventory_siteoptimum"),
    "reports_sheet",
]
PAGES = [
    *("/", "/attention/", "/dashboard/", "/dashboard/costs/", "/dashboard/records/", "/machines/", "/machines/1/"),
    *("/failures/", "/parts/2/", "/part-estimates/", "/work-orders/", "/plans/", "/plans/1/", "/plan/", "/stock/"),
    *("/stock-targets/", "/stock-targets/1/", "/stock-optimum/1/", "/crew/site/", "/search/?q=100.001"),
    *("/api/v1/stock-targets/", "/api/v1/stock-targets/?site=S1"),
]
ROUNDS, CARDS, VIEWS, CLIENTS, LOAD_SECONDS = 3, 100, 40, 20, 60
# Work "in step" with a fleet may take this much longer for each of its rows.
IN_STEP = 1.2


class Figures(NamedTuple):
    recompute_seconds: float
    card_seconds: float
    met: bool


def report(what: str, figure: float, unit: str, most: float) -> bool:
    print(f"{what}: {figure:.3g} {unit}; target {most:g}{'' if figure <= most else ', MISSED'}", flush=True)
    return figure <= most


def apart(work: Callable[..., T], *arguments: Any) -> T:
    """In a new process, which has nothing of Django and whose memory counts for nothing else."""
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def bare_read() -> tuple[int, float]:
    with psycopg.connect(os.environ["DATABASE_URL"]) as connection:
        began = time.perf_counter()
        rows = sum(len(connection.execute(f"SELECT * FROM {table}").fetchall()) for table in INPUTS)
        return rows, time.perf_counter() - began


def recompute() -> tuple[float, float]:
    """What `remont recompute` does once Python has started. Its seconds, and at most how many megabytes it holds."""
    django.setup()
    from core.models import StaleResult
    from core.recompute.everything import process_count, recompute_everything

    began = time.perf_counter()
    recompute_everything()
    seconds = time.perf_counter() - began
    assert not StaleResult.objects.exists()
    own, child = (resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return seconds, (own + process_count() * child) / 1024


def full_recompute() -> tuple[float, bool]:
    """Reads and recomputes take turns, since the speed of shared cores drifts."""
    from django.db import connection

    reads, runs = [], []
    for _ in range(ROUNDS):
        connection.cursor().execute(f"TRUNCATE {', '.join(RESULTS)} RESTART IDENTITY")
        reads.append(apart(bare_read))
        runs.append(apart(recompute))
    connection.cursor().execute("VACUUM ANALYZE")
    print(f"Seconds to read {reads[0][0]:,} input rows:", *(f"{seconds:.2f}" for _, seconds in reads))
    print("Seconds to recompute from nothing:", *(f"{seconds:.1f}" for seconds, _ in runs))
    seconds, reading = median(seconds for seconds, _ in runs), median(seconds for _, seconds in reads)
    met = report("Recompute ÷ reading", seconds / reading, "times", 10)
    return seconds, met & report("Its memory", max(megabytes for _, megabytes in runs), "MB", 1024)


def new_card(rng: random.Random, sites: int) -> dict[str, str]:
    at = datetime.now(UTC) - timedelta(days=rng.uniform(1, 300))
    place = {"site": f"S{rng.randrange(sites)}", "machine": f"M{rng.randrange(fleet.MACHINES_A_SITE)}"}
    return place | {"part": f"100.00{rng.randint(1, 9)}", "failed_at": at.isoformat()}


def card_to_target(client: serving.Client, sites: int) -> list[float]:
    """Each card meets a worker that is still busy with the sister sites of the cards before it.

    The queue is watched in the database, which costs the two cores least. The API must then show the card.
    """
    from django.db.models import Q

    from core.models import StaleResult
    from maintenance.models import Machine

    times, rng = [], random.Random(1)
    for _ in range(CARDS):
        card = new_card(rng, sites)
        machine = Machine.objects.get(site__code=card["site"], code=card["machine"])
        estimate = f"part-estimates/?type={machine.type.code}&part={card['part']}"
        target = f"stock-targets/?site={card['site']}&item={machine.type.code}/{card['part']}"
        [before] = client.json(estimate)["results"]
        of_type = Q(job__in=["estimates", "advice"], key=machine.type_id)
        waiting = StaleResult.objects.filter(of_type | Q(job__in=["plan", "targets"], key=machine.site_id))
        assert client.ask("/api/v1/failure-cards/", card)[0] == 201
        began = time.perf_counter()
        while waiting.exists():
            time.sleep(0.02)
        times.append(time.perf_counter() - began)
        [after], [stock] = client.json(estimate)["results"], client.json(target)["results"]
        assert after["failures"] == before["failures"] + 1
        assert datetime.fromisoformat(stock["computed_at"]) > datetime.fromisoformat(after["computed_at"])
        time.sleep(rng.uniform(0, 1))
    while StaleResult.objects.exists():
        time.sleep(0.1)
    return times


def pages(client: serving.Client) -> bool:
    met = True
    for page in PAGES:
        times = []
        for _ in range(VIEWS + 4):
            began = time.perf_counter()
            assert client.ask(page)[0] == 200, page
            times.append(1000 * (time.perf_counter() - began))
        met &= report(f"{page} p95", float(np.percentile(times[4:], 95)), "ms", 200)
    return met


def load(client: serving.Client, sites: int) -> bool:
    def work(number: int) -> list[int]:
        statuses, rng, end = [], random.Random(number), time.monotonic() + LOAD_SECONDS
        while time.monotonic() < end:
            statuses.append(client.ask("/api/v1/failure-cards/", new_card(rng, sites))[0])
            statuses.append(client.ask(f"/api/v1/stock-targets/?site=S{number}")[0])
        return statuses

    with ThreadPoolExecutor(CLIENTS) as pool:
        statuses = [status for some in pool.map(work, range(CLIENTS)) for status in some]
    return report(f"{CLIENTS} clients, {len(statuses):,} requests", sum(one >= 300 for one in statuses), "errors", 0)


def measure(times: int) -> Figures:
    with fleet.installation(), serving.redis():
        from django.db import connection

        sites = fleet.SITES * times
        print(f"== {sites} simulated sites", flush=True)
        fleet.fill(datetime.now(UTC), times=times)
        server = urlsplit(os.environ["DATABASE_URL"])
        os.environ["DATABASE_URL"] = server._replace(path=f"/{connection.settings_dict['NAME']}").geturl()
        seconds, met = full_recompute()
        with serving.web_and_worker() as client:
            cards = card_to_target(client, sites)
            slow = float(np.percentile(cards, 95))
            met &= report(
                f"Card to fresh target (median {median(cards):.2f}), p95", slow, "s", 1 if times == 1 else 1.5
            )
            return Figures(seconds, slow, met & pages(client) & load(client, sites))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--times", type=int, default=10, help="the larger fleet's size; 1 leaves it out")
    times = parser.parse_args().times
    if "DATABASE_URL" not in os.environ:
        sys.exit("Set DATABASE_URL to a PostgreSQL server on which a database may be created.")
    usual = apart(measure, 1)
    if times == 1:
        return not usual.met
    large = apart(measure, times)
    print("== The larger fleet against the reference")
    met = report("Recompute", large.recompute_seconds / usual.recompute_seconds, "times", IN_STEP * times)
    met &= report("Card to fresh target", large.card_seconds / usual.card_seconds, "times", 1.5)
    return not (met and usual.met and large.met)


if __name__ == "__main__":
    sys.exit(main())
