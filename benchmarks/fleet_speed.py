"""The reference fleet behind gunicorn, with a Celery worker, PostgreSQL and Redis: recompute, cards, pages and load."""

import argparse
import json
import os
import random
import resource
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlsplit

import numpy as np

from benchmarks import fleet

INPUTS = ("failurecard", "reading", "replacement", "repair", "machine", "part")
PAGES = [
    *("/", "/attention/", "/dashboard/", "/dashboard/costs/", "/machines/", "/machines/1/", "/failures/", "/parts/2/"),
    *("/work-orders/", "/plan/", "/part-estimates/", "/stock-targets/", "/crew/site/", "/api/v1/stock-targets/"),
]
CARDS, VIEWS, CLIENTS, LOAD_SECONDS = 30, 20, 20, 60


class Client:
    def __init__(self, port: int, headers: dict[str, str], sites: int) -> None:
        self.port, self.headers, self.sites, self.random = port, headers, sites, random.Random(1)

    def ask(self, path: str, body: Any = None) -> tuple[int, bytes]:
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request("POST" if body else "GET", path, body and json.dumps(body), self.headers)
        reply = connection.getresponse()
        return reply.status, reply.read()

    def card(self) -> dict[str, str]:
        at = datetime.now(UTC) - timedelta(days=self.random.uniform(1, 300))
        place = {"site": f"S{self.random.randrange(self.sites)}", "machine": f"M{self.random.randrange(20)}"}
        return place | {"part": f"100.00{self.random.randint(1, 9)}", "failed_at": at.isoformat()}


def report(what: str, figure: float, unit: str, most: float) -> bool:
    print(f"{what}: {figure:.3g} {unit}; target {most:g}{'' if figure <= most else ', MISSED'}", flush=True)
    return figure <= most


def full_recompute() -> bool:
    import psycopg
    from django.db import connection

    from core.models import StaleResult

    began = time.perf_counter()
    with psycopg.Cursor(connection.connection) as cursor:
        rows = sum(len(cursor.execute(f"SELECT * FROM maintenance_{table}").fetchall()) for table in INPUTS)
    reading = time.perf_counter() - began
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "remont", "recompute"], check=True, stderr=subprocess.DEVNULL)
    seconds = time.perf_counter() - began
    assert not StaleResult.objects.exists()
    connection.cursor().execute("ANALYZE")
    print(f"Reading {rows:,} input rows takes {reading:.1f} s, and a recompute from nothing {seconds:.0f} s")
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    return report("Recompute ÷ reading", seconds / reading, "times", 10) & report("Its memory", megabytes, "MB", 1024)


def card_to_target(client: Client) -> bool:
    """Each card meets an idle worker. The queue is watched in the database, which costs the two cores least."""
    from django.db.models import Q

    from core.models import StaleResult
    from maintenance.models import Machine

    times = []
    for _ in range(CARDS):
        while StaleResult.objects.exists():
            time.sleep(0.1)
        card = client.card()
        machine = Machine.objects.get(site__code=card["site"], code=card["machine"])
        own = Q(job__in=["estimates", "advice"], key=machine.type_id) | Q(
            job__in=["plan", "targets"], key=machine.site_id
        )
        assert client.ask("/api/v1/failure-cards/", card)[0] == 201
        began = time.perf_counter()
        while StaleResult.objects.filter(own).exists():
            time.sleep(0.02)
        times.append(time.perf_counter() - began)
    while StaleResult.objects.exists():
        time.sleep(0.1)
    return report(f"Card to fresh target (median {np.median(times):.2f}), p95", float(np.percentile(times, 95)), "s", 1)


def pages(client: Client) -> bool:
    met = True
    for page in PAGES:
        times = []
        for _ in range(VIEWS + 4):
            began = time.perf_counter()
            assert client.ask(page)[0] == 200, page
            times.append(1000 * (time.perf_counter() - began))
        met &= report(f"{page} p95", float(np.percentile(times[4:], 95)), "ms", 200)
    return met


def load(client: Client) -> bool:
    def work(number: int) -> list[int]:
        statuses, end = [], time.monotonic() + LOAD_SECONDS
        while time.monotonic() < end:
            statuses.append(client.ask("/api/v1/failure-cards/", client.card())[0])
            statuses.append(client.ask(f"/api/v1/stock-targets/?site=S{number}")[0])
        return statuses

    with ThreadPoolExecutor(CLIENTS) as pool:
        statuses = [status for some in pool.map(work, range(CLIENTS)) for status in some]
    return report(f"{CLIENTS} clients, {len(statuses):,} requests", sum(one >= 300 for one in statuses), "errors", 0)


@contextmanager
def running(*command: str) -> Iterator[None]:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    try:
        yield
    finally:
        process.terminate()
        process.wait()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def logged_in() -> dict[str, str]:
    from django.test import Client as Browser

    from core.services.people import add_user
    from core.services.tokens import issue_token

    user, browser = add_user(name="office", role="office", site_codes=[], password=None), Browser()
    browser.force_login(user, "django.contrib.auth.backends.ModelBackend")
    cookie = f"sessionid={browser.cookies['sessionid'].value}"
    return {"Cookie": cookie, "Authorization": f"Token {issue_token(user=user)}", "Content-Type": "application/json"}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--times", type=int, default=1, help="how many times the reference fleet")
    times = parser.parse_args().times
    if "DATABASE_URL" not in os.environ:
        sys.exit("Set DATABASE_URL to a PostgreSQL server on which a database may be created.")
    with fleet.installation(), ExitStack() as stack:
        from django.db import connection

        print("Simulating the fleet …", file=sys.stderr)
        fleet.fill(datetime.now(UTC), times=times)
        url = urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{connection.settings_dict['NAME']}").geturl()
        redis, web = free_port(), free_port()
        stack.enter_context(running("redis-server", "--bind", "127.0.0.1", "--port", str(redis), "--save", ""))
        os.environ.update(DATABASE_URL=url, REDIS_URL=f"redis://127.0.0.1:{redis}/0")
        met = full_recompute()
        stack.enter_context(running(sys.executable, "-m", "remont", "worker"))
        serve = [
            "remont.wsgi",
            f"--bind=127.0.0.1:{web}",
            "--workers=2",
            "--threads=4",
            "--log-level=warning",
            "--no-control-socket",
        ]
        stack.enter_context(running(sys.executable, "-m", "gunicorn", *serve))
        client = Client(web, logged_in(), fleet.SITES * times)
        while True:
            with suppress(ConnectionError):
                if json.loads(client.ask("/api/v1/status/")[1])["worker_seen_at"]:
                    break
            time.sleep(0.5)
        met &= card_to_target(client) & pages(client) & load(client)
    return not met


if __name__ == "__main__":
    sys.exit(main())
