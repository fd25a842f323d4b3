"""A simulated reference fleet in a throwaway installation."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from functools import partial
from typing import Any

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


def fill(now: datetime, seed: int = 1, times: int = 1) -> None:
    """Each site has five types with four sisters each, five years of readings, repairs and cards, and 250 parts a type.

    Seven parts in ten have a catalogue life of half a year to eight years, and were last changed within it. Every
    second item is in stock. `times` multiplies the sites and the types, and so the cards.
    """
    from django.db import connection, transaction

    from core.models import Site
    from maintenance.models import Machine

    rng, start = np.random.default_rng(seed), now - timedelta(days=365 * YEARS)
    with transaction.atomic():
        parts = [_add_type(number, rng) for number in range(TYPES * times)]
    for number in range(SITES * times):
        with transaction.atomic():
            site = Site.objects.create(code=f"S{number}", simulated=True)
            for at in range(MACHINES_A_SITE):
                own = parts[(number + at // 4) % len(parts)]
                costs = {"downtime_cost_per_hour": 100 + 20 * at, "replacement_value": 100_000}
                machine = Machine.objects.create(site=site, type=own[0].type, code=f"M{at}", in_service=start, **costs)
                _add_history(machine, own, now, rng)
                _add_orders(machine, now, late=at % 10 == 0)
            _add_stock(site, now)
    connection.cursor().execute("ANALYZE")  # as a database in use has been


def _add_type(number: int, rng: np.random.Generator) -> list[Any]:
    from django.db.models import F

    from core.models import User
    from inventory.models import Item
    from maintenance.models import CycleLevel, Part
    from maintenance.services.catalogue import ensure_type, save_parts

    of = ensure_type(code=f"T{number}", name="", by=User.system())
    codes = [f"{1 + a // 5}{a % 5:02}.{p:03}" for a in range(ASSEMBLIES) for p in range(PARTS_AN_ASSEMBLY + 1)]
    lives = np.where(rng.random(len(codes)) < 0.7, 730 * rng.choice([6, 12, 18, 24, 36, 48, 72, 96], len(codes)), 0)
    new = [
        Part(type=of, code=code, name=code, quantity=int(rng.choice([1, 1, 1, 2, 4])), life_hours=float(life) or None)
        for code, life in zip(codes, lives, strict=True)
    ]
    for part in (part for part in new if part.code.endswith(".000")):
        part.quantity, part.life_hours = 1, None
    for level, hours, days in (("RT", 750, 0.3), ("RC1", 3000, 1), ("RC2", 12000, 4), ("RK", 48000, 20)):
        CycleLevel.objects.create(type=of, level=level, interval_hours=hours, downtime_days=days, cost_percent=days)
    parts = save_parts(records=new, by=User.system()).created
    items = Item.objects.filter(code__startswith=f"{of.code}/")
    items.update(unit_price=10 + F("pk") * 37 % 500, lead_days=14 + F("pk") % 60)
    return parts


def _add_history(machine: Any, parts: list[Any], now: datetime, rng: np.random.Generator) -> None:
    from maintenance import models

    insert = partial(_insert, site_id=machine.site_id, machine_id=machine.pk)
    start, use = machine.in_service, rng.uniform(0.5, 0.95)
    days = range(30, 365 * YEARS, 30)
    insert(models.Reading, [{"read_at": start + timedelta(days=day), "hours": use * 24 * day} for day in days])
    levels = (("RT", 750), ("RC1", 3000), ("RC2", 12000))
    insert(
        models.Repair,
        [{"level": level, "started_at": now - timedelta(hours=rng.uniform(0, hours))} for level, hours in levels],
    )
    cards = []
    for index in rng.integers(len(parts), size=CARDS_A_MACHINE).tolist():
        at = start + (now - start) * rng.random()
        stop = {"failed_at": at, "restored_at": min(now, at + timedelta(hours=1 + index % 11))}
        cards.append({"part_id": parts[index].pk, "slot": 1, "labour_cost": 100 + index, **stop})
    insert(models.FailureCard, cards)
    ages = [(part, rng.uniform(0, part.life_hours)) for part in parts if part.life_hours]
    insert(
        models.Replacement,
        [
            {"part_id": part.pk, "replaced_at": now - timedelta(hours=age)}
            for part, age in ages
            if age < 24 * 365 * YEARS
        ],
    )


def _add_orders(machine: Any, now: datetime, *, late: bool) -> None:
    """One a month that is closed, and one that is open."""
    from maintenance.models import WorkOrder

    ends = [now - timedelta(days=day) for day in range(30, 365 * YEARS, 30)]
    orders = [
        {"due": at.date(), "status": "closed", "started_at": at, "ended_at": at, "finished_at": at} for at in ends
    ]
    orders.append({"due": now.date() + timedelta(days=-5 if late else 10)})
    _insert(WorkOrder, orders, site_id=machine.site_id, machine_id=machine.pk, title="Check", search_text="check")


def _add_stock(site: Any, now: datetime) -> None:
    from inventory.models import Item, Movement, StockLine
    from maintenance.models import Part

    items = Item.objects.filter(code__in=Part.objects.filter(type__machines__site=site).values("item"))
    _insert(
        StockLine, [{"item_id": pk} for pk in list(items.values_list("pk", flat=True))[::2]], site_id=site.pk, on_hand=2
    )
    lines = [{"line_id": pk} for pk in StockLine.objects.filter(site=site).order_by("pk").values_list("pk", flat=True)]
    _insert(Movement, lines, site_id=site.pk, kind="count", change=2, counted=2, moved_at=now, recorded_at=now)


def _insert(model: Any, rows: list[dict[str, Any]], **shared: Any) -> None:
    from core.bulk import insert_rows

    blank = {one.attname: one.get_default() for one in model._meta.concrete_fields if not one.primary_key} | shared
    insert_rows(model, list(blank), [tuple((blank | row).values()) for row in rows])
