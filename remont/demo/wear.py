"""Made-up wear limits, and measurements that follow the simulated renewals of each slot."""

from collections.abc import Iterator
from random import Random

from maintenance.clock import interpolate
from remont.demo.catalogue import Part, Row, read
from remont.demo.records import Logbook
from remont.demo.simulation import Failure, Replacement

LIMIT_COLUMNS = ("type", "part", "measure", "unit", "new_value", "limit_value")
STOPS_MEASURED = 4
# How much one slot wears faster or slower than another, and the gauge's error as a share of the allowance.
SLOT_SPREAD = 0.15
GAUGE_ERROR = 0.006


def limits() -> list[Row]:
    return [{column: row[column] for column in LIMIT_COLUMNS} for row in read("wear-limits.csv")]


def measurements(logs: list[Logbook], rng: Random) -> list[Row]:
    by_name = {f"{log.machine.site.code}/{log.machine.code}": log for log in logs}
    return [
        row
        for limit in read("wear-limits.csv")
        for name in limit["machines"].split()
        for row in _measure(by_name[name], limit, rng)
    ]


def _measure(log: Logbook, limit: Row, rng: Random) -> Iterator[Row]:
    """At the start of the last few repairs above an RT, before anything is changed."""
    parts = {part.code: part for part in log.machine.type.parts}
    part, history = parts[limit["part"]], log.history
    events = (*history.readings, *history.repairs, *history.replacements, *history.failures)
    meter = sorted([(0, 0), *((event.minute, event.hours) for event in events if event.hours is not None)])
    minutes, hours = [float(minute) for minute, _ in meter], [float(figure) for _, figure in meter]
    new, worn = float(limit["new_value"]), float(limit["limit_value"])
    stops = [repair for repair in history.repairs if repair.level != "RT"][-STOPS_MEASURED:]
    for slot in range(1, part.slots + 1):
        renewals = [0, *_renewals(log, parts, part, slot)]
        pace = rng.uniform(1 - SLOT_SPREAD, 1 + SLOT_SPREAD) / float(limit["wear_hours"])
        for stop in stops:
            fitted = max(minute for minute in renewals if minute < stop.minute)
            age = interpolate(stop.minute, minutes, hours) - interpolate(fitted, minutes, hours)
            used = max(0.0, age * pace + rng.gauss(0, GAUGE_ERROR))
            yield {
                "site": log.machine.site.code,
                "machine": log.machine.code,
                "part": part.code,
                "measure": limit["measure"],
                "slot": str(slot),
                "measured_at": log.time(stop.minute),
                "value": f"{new + used * (worn - new):.{limit['places']}f}",
            }


def _renewals(log: Logbook, parts: dict[str, Part], part: Part, slot: int) -> Iterator[int]:
    """The minutes at which the slot got a new part, by itself or with an assembly above it."""
    changes: list[Replacement | Failure] = [
        *log.history.replacements,
        *(failure for failure in log.history.failures if failure.replaced),
    ]
    owner: Part | None = part
    while owner:
        own_slot = (slot - 1) // (part.slots // owner.slots) + 1
        yield from (change.minute for change in changes if change.part == owner and change.slot in (None, own_slot))
        owner = parts.get(owner.parent)
