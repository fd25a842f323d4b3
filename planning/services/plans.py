"""Recomputing the repair plan of one machine."""

from collections import Counter
from datetime import datetime

from maintenance.models import Machine, Part
from planning import signals
from planning.models import Basis, PlannedReplacement, PlannedStop
from planning.schedule.parts import Fitted, plan_replacements
from planning.selectors import Outlook, outlooks
from planning.services.advice import intervals_of
from reliability.evidence import MachineEvidence, tree_of


def recompute_plan(machine_id: int, now: datetime) -> None:
    machine = Machine.objects.select_related("site").get(pk=machine_id)
    PlannedStop.objects.filter(machine=machine).delete()
    PlannedReplacement.objects.filter(machine=machine).delete()
    for outlook in outlooks([machine], now=now):
        _store_plan(outlook, now)
    signals.plan_changed.send(PlannedStop, site_id=machine.site_id)


def _store_plan(outlook: Outlook, now: datetime) -> None:
    machine = outlook.machine
    parts = list(Part.objects.filter(type=machine.type_id).order_by("position"))
    intervals = {part.pk: (part.life_hours, str(Basis.CATALOGUE)) for part in parts}
    if not machine.class_item:  # What the class society surveys keeps the maker's intervals.
        intervals |= intervals_of(machine.type_id)
    jobs = plan_replacements(
        [Fitted(part.pk, part.assembly_id, part.slots, intervals[part.pk][0]) for part in parts],
        MachineEvidence(outlook.forecast.clock, tree_of(parts)).fitted_at,
        outlook.stops,
        outlook.forecast,
        today=outlook.today,
        until=outlook.until,
    )
    parts_at = Counter(job.stop for job in jobs)
    PlannedStop.objects.bulk_create(outlook.row(stop, now, parts_at[stop]) for stop in outlook.stops)
    PlannedReplacement.objects.bulk_create(
        PlannedReplacement(
            site=machine.site,
            machine=machine,
            part_id=job.part_id,
            quantity=job.quantity,
            start=job.stop.start if job.stop else job.start,
            level=job.stop.step.level if job.stop else "",
            due=job.due,
            overdue=job.due < outlook.today,
            interval_hours=intervals[job.part_id][0] or 0,
            basis=intervals[job.part_id][1],
            computed_at=now,
        )
        for job in jobs
    )
