"""The example fleet as import tables: published M503 engines, a simulated steelworks and three simulated ships."""

from datetime import UTC, datetime, time, timedelta
from random import Random

from remont.demo import catalogue, records, stores, wear
from remont.demo.catalogue import Catalogue, Item, Machine, Row, read
from remont.demo.records import Logbook
from remont.demo.simulation import simulate

Table = tuple[str, list[Row]]

SEED = 1981
WORK_STARTS = timedelta(hours=8)

M503_NAME = "Marine diesel"
M503_NOTE = (
    "The parts, the hours at each failure and the total running hours are published. "
    "The dates and the split among the engines are constructed to fit them."
)

SITE_COLUMNS = ("code", "name", "kind", "timezone", "target_fill", "note")
PART_COLUMNS = (
    *("type", "code", "parent", "name", "local_name", "drawing"),
    *("defect_code", "quantity", "life_hours", "life_months", "item", "needed"),
)
MACHINE_COLUMNS = (
    *("site", "code", "name", "type", "hours_per_day"),
    *("replacement_value", "downtime_cost_per_hour", "critical", "class_item"),
)


def tables(now: datetime) -> list[Table]:
    """Each import kind with its rows, in an order that imports. A kind may appear more than once.

    The simulated histories end at the midnight (UTC) before `now`. Another day moves their dates and nothing else.
    """
    end = datetime.combine(now.astimezone(UTC).date(), time(), UTC)
    fleet = catalogue.load()
    logs = [_logbook(machine, end) for machine in fleet.machines]
    return [
        ("sites", [row | {"simulated": "no", "note": M503_NOTE} for row in read("published/m503/sites.csv")]),
        ("sites", [_pick(row, SITE_COLUMNS) | {"simulated": "yes"} for row in read("sites.csv")]),
        ("items", [_item_row(item) for item in fleet.items.values()]),
        ("parts", [row | {"type_name": M503_NAME} for row in read("published/m503/parts.csv")]),
        ("parts", _part_rows()),
        ("cycles", catalogue.cycle_rows()),
        ("machines", read("published/m503/machines.csv")),
        ("machines", _machine_rows(logs)),
        ("readings", read("published/m503/readings.csv")),
        ("readings", [row for log in logs for row in records.readings(log)]),
        ("repairs", [row for log in logs for row in records.repairs(log)]),
        ("replacements", [row for log in logs for row in records.replacements(log)]),
        ("failures", read("published/m503/failures.csv")),
        ("failures", [row for log in logs for row in records.failures(log, _machine_rng("cards", log.machine))]),
        ("wear-limits", wear.limits()),
        ("wear-measurements", wear.measurements(logs, _rng("wear"))),
        *_store_tables(fleet, end),
    ]


def _rng(*subject: str) -> Random:
    """A stream of its own for each subject, so that editing one machine leaves the others' histories alone."""
    return Random("/".join((str(SEED), *subject)))


def _machine_rng(purpose: str, machine: Machine) -> Random:
    return _rng(purpose, machine.site.code, machine.code)


def _logbook(machine: Machine, end: datetime) -> Logbook:
    """Service starts on a working morning by the site's standard time, which is the same in every season."""
    local = end.astimezone(machine.site.zone)
    standard_offset = (local.utcoffset() or timedelta()) - (local.dst() or timedelta())
    age = timedelta(days=machine.age_days) - WORK_STARTS + standard_offset
    return Logbook(machine, end - age, simulate(machine, age // timedelta(minutes=1), _machine_rng("life", machine)))


def _pick(row: Row, columns: tuple[str, ...]) -> Row:
    return {column: row[column] for column in columns}


def _item_row(item: Item) -> Row:
    return {
        "code": item.code,
        "name": item.name,
        "unit": item.unit,
        "unit_price": str(item.unit_price),
        "lead_days": str(item.lead_days),
        "order_cost": item.order_cost,
        "criticality": item.criticality,
    }


def _part_rows() -> list[Row]:
    names = {row["type"]: row["name"] for row in read("types.csv")}
    return [_pick(row, PART_COLUMNS) | {"type_name": names[row["type"]]} for row in catalogue.part_rows()]


def _machine_rows(logs: list[Logbook]) -> list[Row]:
    return [
        _pick(row, MACHINE_COLUMNS) | {"in_service": log.time(0)}
        for row, log in zip(read("machines.csv"), logs, strict=True)
    ]


def _store_tables(fleet: Catalogue, end: datetime) -> list[Table]:
    return [
        ("stock", [row for site in fleet.sites for row in stores.stock(fleet, site, end, _rng("stock", site.code))]),
        ("usage", [row for site in fleet.sites for row in stores.usage(site, end, _rng("usage", site.code))]),
    ]
