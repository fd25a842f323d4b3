"""Writes a simulated history down as a crew would, gaps included, in the rows of the import files."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

from remont.demo.catalogue import Machine, Part, Row
from remont.demo.simulation import HOUR, Event, Failure, History

# How often a card leaves each thing out.
NO_SLOT_SHARE = 0.12
NO_CAUSE_SHARE = 0.15
NO_LENGTH_SHARE = 0.05
NO_COSTS_SHARE = 0.06


@dataclass(frozen=True)
class Logbook:
    """`started_at` is in UTC, so that adding minutes to it is not upset by summer time."""

    machine: Machine
    started_at: datetime
    history: History

    def time(self, minute: int) -> str:
        return (self.started_at + timedelta(minutes=minute)).astimezone(self.machine.site.zone).isoformat()

    def row(self, event: Event, time_column: str) -> Row:
        return {
            "site": self.machine.site.code,
            "machine": self.machine.code,
            time_column: self.time(event.minute),
            "hours": _cell(event.hours),
        }


def readings(log: Logbook) -> list[Row]:
    return [log.row(reading, "read_at") for reading in log.history.readings]


def repairs(log: Logbook) -> list[Row]:
    return [
        log.row(repair, "started_at") | {"level": repair.level, "ended_at": log.time(repair.minute + repair.minutes)}
        for repair in log.history.repairs
    ]


def replacements(log: Logbook) -> list[Row]:
    return [
        log.row(change, "replaced_at")
        | {"ref": f"{log.machine.code}-P{number:03}", "part": change.part.code, "slot": _cell(change.slot)}
        for number, change in enumerate(log.history.replacements, start=1)
    ]


def failures(log: Logbook, rng: Random) -> list[Row]:
    return [
        log.row(failure, "failed_at")
        | {"ref": f"{log.machine.code}-F{number:03}"}
        | (_diagnosis(failure, failure.part, rng) if failure.part else _no_diagnosis(log.machine, rng))
        | _outcome(log, failure, rng)
        | _costs(log.machine, failure, rng)
        for number, failure in enumerate(log.history.failures, start=1)
    ]


def _diagnosis(failure: Failure, part: Part, rng: Random) -> Row:
    finding = rng.choice(part.findings)
    # Only where the whole set is renewed now and then. Elsewhere one missing slot would blur every later life.
    no_slot = part.life_hours is not None and rng.random() < NO_SLOT_SHARE
    if failure.minutes is None:
        action = "Work in hand."
    elif failure.replaced:
        action = rng.choice(["Renewed.", "Renewed from stock.", "Spare fitted and tested."])
    else:
        action = "Repaired in place."
    return {
        "part": part.code,
        "slot": "" if no_slot else _cell(failure.slot),
        "defect_code": part.defect_code,
        "cause": "" if rng.random() < NO_CAUSE_SHARE else finding.cause,
        "note": f"{finding.symptom}. {action}",
    }


def _no_diagnosis(machine: Machine, rng: Random) -> Row:
    return {"part": "", "slot": "", "defect_code": "", "cause": "", "note": f"{rng.choice(machine.type.other_faults)}."}


def _outcome(log: Logbook, failure: Failure, rng: Random) -> Row:
    minutes = None if rng.random() < NO_LENGTH_SHARE else failure.minutes
    return {
        "effect": failure.effect,
        "replaced": "yes" if failure.replaced else "no",
        "restored_at": "" if minutes is None else log.time(failure.minute + minutes),
        "still_down": "yes" if failure.minutes is None else "no",
    }


def _costs(machine: Machine, failure: Failure, rng: Random) -> Row:
    if failure.minutes is None or rng.random() < NO_COSTS_SHARE:
        return {"parts_cost": "", "labour_cost": ""}
    parts_cost = failure.part.item.unit_price if failure.part and failure.replaced else 0
    hands = rng.randint(2, 3) if failure.minutes > 3 * HOUR else 1
    labour_cost = round(hands * machine.site.labour_rate * failure.minutes / HOUR)
    return {"parts_cost": str(parts_cost), "labour_cost": str(labour_cost)}


def _cell(number: int | None) -> str:
    return "" if number is None else str(number)
