"""Importing cards with `remont import`: its time, its peak memory, and how both grow with the rows."""

import csv
import os
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np

from benchmarks import fleet

SIZES = (50_000, 100_000, 200_000)
TARGET_SECONDS, TARGET_MEGABYTES, MOST_GROWTH = 60, 500, 1.3


def write_cards(path: Path, count: int) -> None:
    """Simulated, in order of time, for the reference fleet. Half have a reference, and a tenth the hour meter."""
    rng, start = np.random.default_rng(1), datetime(2021, 1, 1)
    with path.open("w", newline="") as file:
        out = csv.writer(file)
        out.writerow(["site", "machine", "failed_at", "ref", "part", "hours", "restored_at", "parts_cost", "note"])
        for number, minute in enumerate(np.sort(rng.integers(1000, 5 * 525_600, count)).tolist()):
            site, machine, part, repair, cents = rng.integers(
                [fleet.SITES, fleet.MACHINES_A_SITE, 250, 600, 10**6]
            ).tolist()
            at = start + timedelta(minutes=minute)
            out.writerow(
                [
                    *(
                        f"S{site}",
                        f"M{machine}",
                        at,
                        f"R{number}" if number % 2 else "",
                        f"{100 + part // 10}.{part % 10:03}",
                    ),
                    *("" if number % 10 else minute // 90, at + timedelta(minutes=repair), cents / 100),
                    f"Simulated failure {number}: found on the round, and mended",
                ]
            )


def set_up() -> None:
    from core.models import Site, User
    from maintenance.models import Machine, Part
    from maintenance.services.catalogue import ensure_type, save_parts

    types = [ensure_type(code=f"T{number}", name="", by=User.system()) for number in range(fleet.TYPES)]
    codes = [f"{100 + part // 10}.{part % 10:03}" for part in range(250)]
    save_parts(records=[Part(type=of, code=code, name=code) for of in types for code in codes], by=User.system())
    for number in range(fleet.SITES):
        site = Site.objects.create(code=f"S{number}", simulated=True)
        Machine.objects.bulk_create(
            Machine(
                site=site, type=types[(number + at // 4) % fleet.TYPES], code=f"M{at}", in_service="2021-01-01T00:00Z"
            )
            for at in range(fleet.MACHINES_A_SITE)
        )


def run(*arguments: str) -> tuple[float, float]:
    """Seconds and peak megabytes of a command. With a broker named, it leaves the recompute to a worker."""
    from django.db import connection

    url = urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{connection.settings_dict['NAME']}").geturl()
    broker = f"redis+socket://{os.environ['REMONT_DATA_DIR']}/no-broker"
    began = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "remont", *arguments],
        env=os.environ | {"DATABASE_URL": url, "REDIS_URL": broker},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, arguments
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def main() -> int:
    if "DATABASE_URL" not in os.environ:
        sys.exit("Set DATABASE_URL to a PostgreSQL server on which a database may be created.")
    found = []
    with fleet.installation(), tempfile.TemporaryDirectory() as folder:
        from django.db import connection

        from core.models import StaleResult
        from maintenance.models import FailureCard

        set_up()
        path = Path(folder, "cards.csv")
        for size in SIZES:
            connection.cursor().execute("TRUNCATE maintenance_failurecard, maintenance_historicalfailurecard CASCADE")
            StaleResult.objects.all().delete()
            write_cards(path, size)
            seconds, megabytes = run("import", "failures", str(path))
            assert FailureCard.objects.count() == size
            found.append((seconds, megabytes))
            print(f"{size:,} cards: {seconds:.1f} s, {megabytes:.0f} MB, {1e6 * seconds / size:.0f} µs a card")
        waiting = StaleResult.objects.filter(job="estimates").values("key").distinct().count()
        print(f"Waiting afterwards: one recompute for each of {waiting} types")
        print("The same file again: {:.1f} s, {:.0f} MB".format(*run("import", "failures", str(path))))
    growth = found[-1][0] / found[0][0] * SIZES[0] / SIZES[-1]
    print(f"Targets: {TARGET_SECONDS} s and {TARGET_MEGABYTES} MB. Time a card, longest file ÷ shortest: {growth:.2f}")
    return found[-1][0] > TARGET_SECONDS or found[-1][1] > TARGET_MEGABYTES or growth > MOST_GROWTH


if __name__ == "__main__":
    sys.exit(main())
