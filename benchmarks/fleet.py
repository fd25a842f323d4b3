"""A simulated reference fleet in a throwaway installation."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

import django
import numpy as np

SITES, MACHINES_A_SITE, TYPES, CARDS_A_MACHINE = 50, 20, 20, 200
ASSEMBLIES, PARTS_AN_ASSEMBLY = 25, 9
YEARS = 5


@contextmanager
def installation() -> Iterator[str]:
    """SQLite in a temporary folder or, with DATABASE_URL, a new database on that server. Gives the database's name."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(REMONT_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="remont.settings")
        os.environ.pop("REDIS_URL", None)
        django.setup()
        from django.db import connection

        name = connection.settings_dict["NAME"]
        connection.settings_dict["TEST"]["NAME"] = (
            f"{folder}/fleet" if connection.vendor == "sqlite" else "remont_benchmark"
        )
        connection.creation.create_test_db(verbosity=0, serialize=False)
        try:
            yield connection.display_name
        finally:
            connection.creation.destroy_test_db(name, verbosity=0)


def fill(now: datetime, seed: int = 1) -> None:
    """Each site has five types with four sisters each, five years of readings, repairs and cards, and 250 parts a type.

    Seven parts in ten have a catalogue life of half a year to eight years, and were last changed within it.
    """
    from core.models import Site, User
    from maintenance import models
    from maintenance.services.catalogue import ensure_type, save_parts

    rng, start = np.random.default_rng(seed), now - timedelta(days=365 * YEARS)
    types = [ensure_type(code=f"T{number}", name="", by=User.system()) for number in range(TYPES)]
    codes = [f"{1 + a // 5}{a % 5:02}.{p:03}" for a in range(ASSEMBLIES) for p in range(PARTS_AN_ASSEMBLY + 1)]
    parts = {}
    for of in types:
        lives = np.where(rng.random(len(codes)) < 0.7, 730 * rng.choice([6, 12, 18, 24, 36, 48, 72, 96], len(codes)), 0)
        new = [
            models.Part(
                type=of, code=code, name=code, quantity=int(rng.choice([1, 1, 1, 2, 4])), life_hours=float(life) or None
            )
            for code, life in zip(codes, lives, strict=True)
        ]
        for part in (part for part in new if part.code.endswith(".000")):
            part.quantity, part.life_hours = 1, None
        parts[of] = save_parts(records=new, by=User.system()).created
        for level, hours, days in (("RT", 750, 0.3), ("RC1", 3000, 1), ("RC2", 12000, 4), ("RK", 48000, 20)):
            models.CycleLevel.objects.create(
                type=of, level=level, interval_hours=hours, downtime_days=days, cost_percent=days
            )
    for number in range(SITES):
        site = Site.objects.create(code=f"S{number}", simulated=True)
        for at in range(MACHINES_A_SITE):
            of = types[(number + at // 4) % TYPES]
            machine = models.Machine.objects.create(site=site, type=of, code=f"M{at}", in_service=start)
            own, use = {"site": site, "machine": machine}, rng.uniform(0.5, 0.95)
            read = [start + timedelta(days=day) for day in range(30, 365 * YEARS, 30)]
            models.Reading.objects.bulk_create(
                models.Reading(**own, read_at=day, hours=use * 24 * (day - start).days) for day in read
            )
            models.Repair.objects.bulk_create(
                models.Repair(**own, level=level, started_at=now - timedelta(hours=rng.uniform(0, hours)))
                for level, hours in (("RT", 750), ("RC1", 3000), ("RC2", 12000))
            )
            models.FailureCard.objects.bulk_create(
                models.FailureCard(**own, part=parts[of][index], slot=1, failed_at=start + (now - start) * rng.random())
                for index in rng.integers(len(codes), size=CARDS_A_MACHINE)
            )
            models.Replacement.objects.bulk_create(
                models.Replacement(**own, part=part, replaced_at=now - timedelta(hours=age))
                for part in parts[of]
                if part.life_hours and (age := rng.uniform(0, part.life_hours)) < 24 * 365 * YEARS
            )
