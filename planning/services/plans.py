"""Recomputing the draft plan of one site."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from operator import attrgetter
from typing import Any

from core.bulk import insert_rows
from core.models import Site
from planning import signals
from planning.models import PlannedReplacement, PlannedStop
from planning.schedule.parts import Fitted, Job, plan_replacements
from planning.selectors.intervals import InForce, PartRow, intervals_in_force
from planning.selectors.outlook import Outlook, outlooks
from reliability.events import tree_of
from reliability.evidence import MachineEvidence
from reliability.selectors.wear import wear_due_hours

_COLUMNS = "site machine part quantity start level due overdue interval_hours basis computed_at"


def lock_plan(site_id: int) -> Site:
    """Keeps the draft from being rewritten while it is copied for approval."""
    return Site.objects.select_for_update(no_key=True).get(pk=site_id)


def recompute_plan(site_id: int, now: datetime) -> None:
    site = lock_plan(site_id)
    coming = outlooks(site, now=now)
    parts = intervals_in_force({outlook.machine.type_id for outlook in coming})
    trees = {type_id: tree_of(rows) for type_id, rows in parts.items()}
    evidence = {o.machine: MachineEvidence(o.forecast.clock, trees.get(o.machine.type_id, {})) for o in coming}
    worn = wear_due_hours(evidence)
    stops: list[PlannedStop] = []
    rows: list[tuple[Any, ...]] = []
    kinds = {(outlook.machine.type_id, outlook.machine.class_item) for outlook in coming}
    in_force = {(of, is_class): _in_force(parts.get(of, []), is_class, site.safety_margin) for of, is_class in kinds}
    for outlook in coming:
        machine = outlook.machine
        intervals, fitted = in_force[machine.type_id, machine.class_item]
        jobs = list(_jobs(outlook, fitted, evidence[machine], worn.get(machine.pk, {})))
        parts_at = Counter(job.stop for job in jobs)
        stops += [outlook.row(stop, now, parts_at[stop]) for stop in outlook.stops]
        rows += [_row(outlook, job, intervals[job.part_id], now) for job in jobs]
    PlannedStop.objects.filter(site=site).delete()
    PlannedReplacement.objects.filter(site=site).delete()
    names = [field.attname for field in PlannedStop._meta.concrete_fields if not field.primary_key]
    insert_rows(PlannedStop, names, list(map(attrgetter(*names), stops)))
    insert_rows(PlannedReplacement, _COLUMNS.split(), rows)
    signals.plan_changed.send(PlannedStop, site_id=site_id)


def _in_force(parts: Sequence[PartRow], class_item: bool, margin: float) -> tuple[dict[int, InForce], list[Fitted]]:
    intervals = {part.pk: part.on_class_items if class_item else part.usual for part in parts}
    kept = 1 - margin
    return intervals, [Fitted(p.pk, p.assembly_id, p.slots, (intervals[p.pk].hours or 0) * kept) for p in parts]


def _jobs(
    outlook: Outlook, fitted: Sequence[Fitted], evidence: MachineEvidence, worn_at: Mapping[tuple[int, int], float]
) -> Iterator[Job]:
    return plan_replacements(
        fitted, evidence.fitted_at, worn_at, outlook.stops, outlook.forecast, today=outlook.today, until=outlook.until
    )


def _row(outlook: Outlook, job: Job, interval: InForce, now: datetime) -> tuple[Any, ...]:
    machine = outlook.machine
    start, level = (job.stop.start, job.stop.step.level) if job.stop else (job.start, "")
    basis = "wear" if job.by_wear else interval.basis
    overdue = min(job.due, start) < outlook.today
    return (
        machine.site_id,
        machine.pk,
        job.part_id,
        job.quantity,
        start,
        level,
        job.due,
        overdue,
        interval.hours,
        basis,
        now,
    )
