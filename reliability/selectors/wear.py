"""The wear of each measured slot since its last renewal."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from maintenance.logbook import MeasurementRow
from maintenance.models import Machine, WearLimit
from reliability.evidence import MachineEvidence
from reliability.stats.wear import Point, WearLine, last_part_from, share_used, wear_line


@dataclass(frozen=True)
class SlotWear:
    """With no `rows` and no `line`, the part was renewed after it was last measured."""

    machine: Machine
    limit: WearLimit
    slot: int  # from 1
    fitted_hours: float | None
    rows: Sequence[MeasurementRow]
    line: WearLine | None


def wear_due_hours(evidence: Mapping[Machine, MachineEvidence]) -> dict[int, dict[tuple[int, int], float]]:
    """By machine id, then by part id and slot from 0: the running hours at which the first of its limits is reached.

    Every machine is there, but no slot without a forecast. The hours lie in the past for a part that is worn out.
    """
    due: dict[int, dict[tuple[int, int], float]] = {machine.pk: {} for machine in evidence}
    for wear in slot_wear(evidence):
        if wear.line and (hours := wear.line.limit_hours) is not None:
            slots, key = due[wear.machine.pk], (wear.limit.part_id, wear.slot - 1)
            slots[key] = min(hours, slots.get(key, hours))
    return due


def slot_wear(evidence: Mapping[Machine, MachineEvidence]) -> Iterator[SlotWear]:
    """In one query, or in none if nothing was measured."""
    measured: dict[tuple[Machine, int, int], list[MeasurementRow]] = defaultdict(list)
    for machine, own in evidence.items():
        for row in own.clock.logbook.measurements:
            measured[machine, row.limit_id, row.slot].append(row)
    limits = WearLimit.objects.order_by().in_bulk({limit_id for _, limit_id, _ in measured})
    for (machine, limit_id, slot), rows in measured.items():
        yield _wear(machine, evidence[machine], limits[limit_id], slot, rows)


def _wear(
    machine: Machine, evidence: MachineEvidence, limit: WearLimit, slot: int, rows: list[MeasurementRow]
) -> SlotWear:
    renewed_at, fitted_hours, unplaced = _last_renewal(evidence, limit.part_id, slot - 1)
    # By time, since the meter stands during a stop. What is measured at the very moment is the part that comes out.
    rows = [row for row in rows if renewed_at is None or row.at > renewed_at]
    if not rows:
        return SlotWear(machine, limit, slot, fitted_hours, [], None)
    points = [
        Point(evidence.clock.hours_of(row), share_used(row.value, new=limit.new_value, limit=limit.limit_value))
        for row in rows
    ]
    first = last_part_from(points)
    if first or any(at < rows[0].at for at in unplaced):
        fitted_hours = None
    line = wear_line(points[first:], fitted_hours=fitted_hours)
    return SlotWear(machine, limit, slot, fitted_hours, rows[first:], line)


def _last_renewal(
    evidence: MachineEvidence, part_id: int, slot: int
) -> tuple[datetime | None, float | None, list[datetime]]:
    """Its time and hours, and the times of later renewals that name no slot and so may have been of this one."""
    logbook = evidence.clock.logbook
    renewed_at, unplaced = None, []
    hours = 0.0 if logbook.recorded_from == logbook.in_service else None
    for event, slots in evidence.renewals(part_id):
        row: Any = event.source
        if slots is None:
            unplaced.append(row.at)
        elif slot in slots:
            renewed_at, hours, unplaced = row.at, event.hours, []
    return renewed_at, hours, unplaced
