"""Loading the example fleet through the same importer that users' files go through."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from importlib.resources import files
from typing import Any

from django.contrib.auth.hashers import make_password
from django.db import transaction

from core.files.reader import Sheet
from core.importing.recipe import Recipe
from core.importing.run import import_sheet
from core.models import Site, User
from core.recompute import queue
from core.resources import RESOURCES
from core.roles import Role
from core.services.people import add_user
from maintenance.models import MachineType
from maintenance.services.catalogue import save_types
from reliability.models import Study
from reliability.services.studies import save_studies
from remont.demo import fleet, work
from remont.demo.decisions import plan_the_year
from remont.demo.storekeeping import keep_the_stores

PASSWORD = "remont-demo"
SHIP = "BURA"  # where the crew and the chief sail
WORKS = "STEEL"
SURVIVAL_TABLES = {
    "furnace-top": "5.2",
    "charger-travel": "6.7",
    "charger-trolley": "6.8",
    "charger-arm-rotation": "6.9",
    "charger-arm-tilt": "6.10",
}


def is_loaded() -> bool:
    return Site.objects.exists()


@transaction.atomic
def load(*, now: datetime) -> None:
    """All or nothing, so that an interrupted start leaves no half fleet behind."""
    for kind, rows in [*fleet.tables(now), *work.tables(now)]:
        _import(kind, rows)
    _add_published_analyses()
    for role in Role:
        add_user(name=role, role=role, site_codes=[SHIP] if role in (Role.CREW, Role.CHIEF) else [], password=None)
    # Hashing is slow by design, and all five passwords are the same.
    User.objects.filter(username__in=Role.values).update(password=make_password(PASSWORD))
    work.add_orders(now)
    queue.mark_everything_stale()
    sites = Site.objects.in_bulk([SHIP, WORKS], field_name="code")
    keep_the_stores(ship=sites[SHIP], works=sites[WORKS], now=now)
    plan_the_year(ship=sites[SHIP], works=sites[WORKS], now=now, by=User.objects.get(username=Role.OFFICE))
    queue.drain()


def _import(kind: str, rows: Sequence[Mapping[str, Any]]) -> None:
    titles = list(dict.fromkeys(title for row in rows for title in row))
    lines = [(number, tuple(row.get(title, "") for title in titles)) for number, row in enumerate(rows, start=2)]
    sheet = Sheet({title: at for at, title in enumerate(titles)}, lines)
    report = import_sheet(RESOURCES[kind], sheet, Recipe(), by=User.system())[0]
    assert not report.is_refused, report.findings


def logins() -> list[User]:
    return list(User.objects.filter(username__in=Role.values).order_by("pk"))


def _add_published_analyses() -> None:
    """The M503's requirement, and the thesis's survival tables as studies."""
    engine = MachineType.objects.get(code="M503A-2")
    engine.required_reliability, engine.mission_hours = 0.75, 600
    save_types(records=[engine], by=User.system())
    folder = files("remont.demo") / "data/published/resita"
    studies = [
        Study(
            name=f"Reșița {name.replace('-', ' ')}",
            note=f"Published: Table {table} of Sichitiu's thesis, as counts per interval.",
            lives=(folder / f"survival-{name}.csv").read_text(),
        )
        for name, table in SURVIVAL_TABLES.items()
    ]
    save_studies(records=studies, by=User.system())
