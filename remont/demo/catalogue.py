"""Reads the example fleet's sites, machines, parts and true failure laws from the files in `data/`."""

import csv
import math
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from zoneinfo import ZoneInfo

DATA = Path(__file__).parent / "data"
HOURS_PER_MONTH = 730

Row = dict[str, str]


@dataclass(frozen=True)
class Law:
    """A Weibull law of life, in operating hours."""

    shape: float
    scale_hours: float

    @property
    def mean_hours(self) -> float:
        return self.scale_hours * math.gamma(1 + 1 / self.shape)


@dataclass(frozen=True)
class Finding:
    """What a crew would write on a card."""

    symptom: str
    cause: str


@dataclass(frozen=True)
class Item:
    code: str
    name: str
    unit_price: Decimal
    lead_days: int = 0
    order_cost: str = ""
    criticality: str = "1"
    unit: str = "pcs"
    class_minimum: int = 0


@dataclass(frozen=True)
class Part:
    """`slots` is the product of the quantities down the tree. A part with no `law` never fails by itself."""

    code: str
    item: Item
    parent: str = ""
    slots: int = 1
    life_hours: float | None = None
    law: Law | None = None
    repair_hours: float = 1
    effect: str = "stopped"
    defect_code: str = ""
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class Level:
    """A planned repair, due at whichever interval ends first. An interval that is not set is infinite."""

    name: str
    interval_hours: float
    interval_months: float
    downtime_days: float


@dataclass(frozen=True)
class MachineType:
    """Parents come before their children, and levels lowest first. "Other" faults are those of no listed part."""

    code: str
    parts: tuple[Part, ...]
    levels: tuple[Level, ...] = ()
    other_fault_hours: float = math.inf
    other_repair_hours: float = 1
    other_faults: tuple[str, ...] = ()


@dataclass(frozen=True)
class Site:
    code: str
    kind: str
    zone: ZoneInfo
    labour_rate: int


@dataclass(frozen=True)
class Machine:
    """The last four fields set the scene at the end of the history.

    The meter has not been read for `unread_days`, no planned repair has been done for `lapsed_days`, and the machine
    has been waiting for a `down_part` for `down_hours`.
    """

    site: Site
    code: str
    type: MachineType
    age_days: int
    hours_per_day: float = 24
    unread_days: int = 0
    lapsed_days: int = 0
    down_hours: int = 0
    down_part: str = ""


@dataclass(frozen=True)
class Catalogue:
    sites: tuple[Site, ...]
    items: dict[str, Item]
    machines: tuple[Machine, ...]


def read(name: str) -> list[Row]:
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def part_rows() -> list[Row]:
    """The parts of every simulated type. The furnace's published columns are joined to the ones added for it."""
    added = {row["code"]: row for row in read("furnace-parts.csv")}
    furnace = [row | added[row["code"]] | {"local_name": row["name"]} for row in read("published/resita/parts.csv")]
    rows = furnace + read("parts.csv")
    blank = dict.fromkeys((column for row in rows for column in row), "")
    return [blank | row for row in rows]


def cycle_rows() -> list[Row]:
    return read("published/resita/cycles.csv") + read("cycles.csv")


def load() -> Catalogue:
    sites = {
        row["code"]: Site(row["code"], row["kind"], ZoneInfo(row["timezone"]), int(row["labour_rate"]))
        for row in read("sites.csv")
    }
    shared = {row["code"]: _item(row) for row in read("items.csv")}
    parts, cycles, findings = part_rows(), cycle_rows(), read("findings.csv")
    types = {
        row["type"]: MachineType(
            code=row["type"],
            parts=_parts([part for part in parts if part["type"] == row["type"]], shared, findings),
            levels=tuple(_level(level) for level in cycles if level["type"] == row["type"]),
            other_fault_hours=float(row["other_fault_hours"]),
            other_repair_hours=float(row["other_repair_hours"]),
            other_faults=tuple(row["other_faults"].split("|")),
        )
        for row in read("types.csv")
    }
    return Catalogue(
        sites=tuple(sites.values()),
        items=shared | {part.item.code: part.item for kind in types.values() for part in kind.parts},
        machines=tuple(_machine(row, sites[row["site"]], types[row["type"]]) for row in read("machines.csv")),
    )


def _machine(row: Row, site: Site, kind: MachineType) -> Machine:
    return Machine(
        site=site,
        code=row["code"],
        type=kind,
        age_days=int(row["age_days"]),
        hours_per_day=float(row["hours_per_day"]),
        unread_days=int(row["unread_days"] or 0),
        lapsed_days=int(row["lapsed_days"] or 0),
        down_hours=int(row["down_hours"] or 0),
        down_part=row["down_part"],
    )


def _level(row: Row) -> Level:
    return Level(
        name=row["level"],
        interval_hours=float(row["interval_hours"] or math.inf),
        interval_months=float(row["interval_months"] or math.inf),
        downtime_days=float(row["downtime_days"]),
    )


def _item(row: Row) -> Item:
    return Item(
        code=row["code"],
        name=row["name"],
        unit_price=Decimal(row["unit_price"]),
        lead_days=int(row["lead_days"]),
        order_cost=row["order_cost"],
        criticality=row["criticality"],
        unit=row["unit"],
        class_minimum=int(row["class_minimum"] or 0),
    )


def _own_item(row: Row) -> Item:
    """The item of a part that shares none. Dearer things cost more to order, since they go out to tender."""
    order_cost = "120" if Decimal(row["unit_price"]) >= 1000 else "40"
    return _item(row | {"code": f"{row['type']}/{row['code']}", "unit": "pcs", "order_cost": order_cost})


def _parts(rows: list[Row], shared: dict[str, Item], findings: list[Row]) -> tuple[Part, ...]:
    parts: dict[str, Part] = {}
    for row in rows:
        parent = row["parent"] or _implied_parent(row["code"])
        written = [row] if row["symptom"] else [each for each in findings if each["defect_code"] == row["defect_code"]]
        parts[row["code"]] = Part(
            code=row["code"],
            item=shared[row["item"]] if row["item"] else _own_item(row),
            parent=parent,
            slots=int(row["quantity"]) * (parts[parent].slots if parent else 1),
            life_hours=float(row["life_hours"] or 0) or float(row["life_months"] or 0) * HOURS_PER_MONTH or None,
            law=Law(float(row["shape"]), float(row["scale_hours"])) if row["shape"] else None,
            repair_hours=float(row["repair_hours"] or 1),
            effect=row["effect"] or "stopped",
            defect_code=row["defect_code"],
            findings=tuple(Finding(each["symptom"], each["cause"]) for each in written),
        )
    return tuple(parts.values())


def _implied_parent(code: str) -> str:
    """401.006 belongs to 401.000, that to 400.000, and that to nothing."""
    group, number = code.split(".")
    if number != "000":
        return f"{group}.000"
    return "" if group.endswith("00") else f"{group[0]}00.000"
