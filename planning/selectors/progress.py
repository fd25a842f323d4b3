"""An approved plan against what was done, and against the draft that new evidence gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.utils.translation import gettext as _

from core.language import retell
from core.text import day, exact
from maintenance.models import STANDING, UNFINISHED, Level, Machine, Part, Repair, WorkOrder
from planning.models import Basis
from planning.selectors.plans import Job, Plan, grouped

# Forecasts wobble with every reading. A smaller shift than this is not a change.
SAME_WITHIN_DAYS = 3
# A repair this far from a planned stop is not that stop.
MATCH_WITHIN_DAYS = 120
# A repair that is entered after the approval may have been done a little before it.
ENTERED_LATE = timedelta(days=14)


@dataclass(frozen=True)
class Actual:
    stop: Any
    repair: Repair | None
    started: date | None
    labour_hours: float | None
    late: bool

    @property
    def days_late(self) -> int | None:
        return None if self.started is None else (self.started - self.stop.start).days

    @property
    def downtime_days(self) -> float | None:
        repair = self.repair
        return (repair.ended_at - repair.started_at).total_seconds() / 86400 if repair and repair.ended_at else None


@dataclass(frozen=True)
class Change:
    machine: Machine
    level: str
    part: Part | None
    approved: Sequence[date]
    draft: Sequence[date]
    reason: str


def actuals(plan: Plan, *, today: date) -> list[Actual]:
    """Each approved stop, with the repair that it became: the nearest in time, of its level or above."""
    assert plan.approval
    done = (
        Repair.objects.filter(STANDING, site=plan.site, pk__gt=plan.approval.last_repair_id)
        .exclude(level="")
        .order_by("started_at")
    )
    labour = dict(WorkOrder.objects.filter(repair__in=done).values_list("repair", "labour_hours"))
    open_stops, found = grouped(plan.stops, lambda stop: stop.machine_id), {}
    for repair in done:
        started = plan.site.date_at(repair.started_at)
        near = [
            stop
            for stop in open_stops.get(repair.machine_id, [])
            if started >= plan.start - ENTERED_LATE
            and Level.rank(stop.level) <= Level.rank(repair.level)
            and abs((max(stop.start, plan.start) - started).days) <= MATCH_WITHIN_DAYS
        ]
        if near:
            stop = min(
                near, key=lambda stop: (stop.level != repair.level, abs((max(stop.start, plan.start) - started).days))
            )
            open_stops[repair.machine_id].remove(stop)
            found[stop.pk] = Actual(stop, repair, started, labour.get(repair.pk), late=False)
    return [found.get(stop.pk) or Actual(stop, None, None, None, late=stop.start < today) for stop in plan.stops]


def orders_by_stop(plan: Plan, *, today: date) -> dict[int, WorkOrder]:
    """By stop id: each unfinished order of the cycle belongs to the nearest stop of its level."""
    stops, found = grouped(plan.stops, lambda stop: (stop.machine_id, stop.level)), {}
    for order in WorkOrder.objects.filter(UNFINISHED, site=plan.site).exclude(level="").order_by("-pk"):
        due = max(order.postponed_from or order.due, today)
        gaps = {
            stop.pk: abs((max(stop.start, today) - due).days) for stop in stops.get((order.machine_id, order.level), [])
        }
        if gaps and min(gaps.values()) <= MATCH_WITHIN_DAYS:
            found[min(gaps, key=gaps.__getitem__)] = order
    return found


def outstanding(plan: Plan, *, today: date) -> tuple[list[Any], list[Job]]:
    """The stops that are not done, with their jobs and the jobs of their own that are still to come."""
    stops = [actual.stop for actual in actuals(plan, today=today) if actual.repair is None]
    waiting = {(stop.machine_id, stop.start) for stop in stops}
    return stops, [
        job for job in plan.jobs if ((job.machine.pk, job.start) in waiting if job.level else job.start >= today)
    ]


def changes(approved: Plan, draft: Plan) -> list[Change]:
    """What the draft would change in the rest of the approved plan's period."""
    stops, jobs = outstanding(approved, today=draft.start)
    found = [
        *_stop_changes(stops, [stop for stop in draft.stops if stop.start < approved.end]),
        *_job_changes(jobs, [job for job in draft.jobs if job.start < approved.end]),
    ]
    return sorted(
        found, key=lambda change: (change.machine.code, change.part is not None, min([*change.approved, *change.draft]))
    )


def _stop_changes(approved: Sequence[Any], draft: Sequence[Any]) -> Iterator[Change]:
    old, new = (grouped(stops, lambda stop: (stop.machine, stop.level)) for stops in (approved, draft))
    for machine, level in old.keys() | new.keys():
        before, after = old.get((machine, level), []), new.get((machine, level), [])
        was, now = _differing([stop.start for stop in before], [stop.start for stop in after])
        if was or now:
            moved = next((stop for stop in after if stop.start in now), None)
            yield Change(machine, level, None, was, now, _why_moved(moved))


def _why_moved(stop: Any) -> str:
    if stop is None:
        return _("It no longer falls due in this period.")
    if stop.note:
        return f"{retell(stop.note)}."
    if stop.by_hours:
        named = {"hours": exact(stop.due_hours, 0), "day": day(stop.due)}
        return _("By the latest readings, it reaches %(hours)s h on %(day)s.") % named
    return _("Counted from the last repair, it falls due on %(day)s.") % {"day": day(stop.due)}


def _job_changes(approved: Sequence[Job], draft: Sequence[Job]) -> Iterator[Change]:
    old, new = (grouped(jobs, lambda job: (job.machine, job.part)) for jobs in (approved, draft))
    for machine, part in old.keys() | new.keys():
        before, after = old.get((machine, part), []), new.get((machine, part), [])
        was, now = _differing(
            *([job.start for job in jobs for _ in range(min(job.quantity, 100))] for jobs in (before, after))
        )
        if was or now:
            yield Change(
                machine, "", part, was, now, _why_replanned(before, [job for job in after if job.start in now])
            )


def _why_replanned(before: Sequence[Job], after: Sequence[Job]) -> str:
    if not after:
        return _("It falls due less often in this period, or not at all.")
    new = after[0]
    if new.basis == Basis.WEAR:
        return _("By its measurements, it reaches its wear limit on %(day)s.") % {"day": day(new.due)}
    if before and (before[0].interval_hours, before[0].basis) == (new.interval_hours, new.basis):
        return _("Its age or its stop has changed, and it falls due on %(day)s.") % {"day": day(new.due)}
    sources = {"fitted": _("The cards show that it wears out"), "adopted": _("The office has adopted an interval")}
    named = {"why": sources.get(new.basis, _("By its catalogue life")), "hours": exact(new.interval_hours, 0)}
    if before and before[0].interval_hours:
        named["earlier"] = exact(before[0].interval_hours, 0)
        return _("%(why)s: replace it by %(hours)s h instead of %(earlier)s h.") % named
    return _("%(why)s: replace it by %(hours)s h.") % named


def _differing(old: Sequence[date], new: Sequence[date]) -> tuple[list[date], list[date]]:
    """The dates of each that the other has no match for."""
    unmatched, added = list(old), set()
    for start in new:
        match = next((other for other in unmatched if abs((other - start).days) <= SAME_WITHIN_DAYS), None)
        if match:
            unmatched.remove(match)
        else:
            added.add(start)
    return sorted(set(unmatched)), sorted(added)
