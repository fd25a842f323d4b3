"""What planners decide: intervals, windows, moves, approvals, and the orders that issue the work."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from core.errors import Problem, Refused
from core.kept import kept
from core.models import Site, User
from core.recompute.queue import mark_stale
from core.roles import Right
from core.services.records import Saved, remove, require, store
from maintenance.models import UNFINISHED, Level, Machine, Repair, WorkOrder
from maintenance.services.machines import lock_machines
from maintenance.services.orders import open_order
from planning.models import AdoptedInterval, ApprovedPlan, ApprovedReplacement, ApprovedStop, StopMove, Window
from planning.models.results import StopLine
from planning.selectors.plans import Job, Plan, approved_of, draft_of
from planning.selectors.progress import orders_by_stop, outstanding
from planning.services.plans import lock_plan
from planning.tasks import PLAN, replan_types

# An unfinished order for the same parts, due this close to a job of their own, is that job's.
SAME_JOB_WITHIN = timedelta(days=3)


@transaction.atomic
def save_adopted(*, records: Sequence[AdoptedInterval], by: User) -> Saved[AdoptedInterval]:
    saved = store(records, by=by)
    replan_types({record.part.type_id for record in saved.written})
    return saved


@transaction.atomic
def save_windows(*, records: Sequence[Window], by: User) -> Saved[Window]:
    saved = store(records, by=by, check=_window_problems)
    mark_stale(PLAN, (window.site_id for window in saved.written))
    return saved


@transaction.atomic
def save_moves(*, records: Sequence[StopMove], by: User) -> Saved[StopMove]:
    saved = store(records, by=by, check=_move_problems)
    mark_stale(PLAN, (move.site_id for move in saved.written))
    return saved


@transaction.atomic
def withdraw(*, record: AdoptedInterval | Window | StopMove, by: User) -> None:
    remove(record=record, by=by)
    if isinstance(record, AdoptedInterval):
        replan_types([record.part.type_id])
    else:
        mark_stale(PLAN, [record.site_id])


def _window_problems(window: Window) -> Iterator[Problem]:
    if window.end < window.start:
        yield Problem("end", _("This is before the first day."), window)
    if window.machine and window.machine.site_id != window.site_id:
        yield Problem("machine", _("This machine belongs to another site."), window)


def _move_problems(move: StopMove) -> Iterator[Problem]:
    if not move.machine.type.cycle.filter(level=move.level).exists():
        named = {"type": move.machine.type.code, "level": move.level}
        yield Problem("level", _("The cycle of %(type)s has no %(level)s.") % named, move)
    if move.start < move.site.date_at(timezone.now()) and move.start != move.as_loaded.get("start"):
        yield Problem("start", _("This day has passed. If the stop was made, record the repair."), move)


@transaction.atomic
def approve(*, site: Site, by: User, now: datetime, seen: str = "") -> ApprovedPlan:
    """Freeze the draft as the plan for the next twelve months. `seen` is the stamp of the draft that was looked at."""
    draft = _checked_draft(site, by, now, seen)
    return _freeze(draft, draft.stops, draft.jobs, by, now)


@transaction.atomic
def accept_changes(
    *, site: Site, by: User, now: datetime, machines: Collection[Machine] = (), seen: str = ""
) -> ApprovedPlan:
    """Take the draft's dates for what is not done yet, for `machines` or else for all. The period stays as it was."""
    draft = _checked_draft(site, by, now, seen)
    approved = approved_of(site)
    if approved is None:
        raise Refused(Problem("site", _("It has no approved plan yet.")))

    def chosen(lines: Sequence[Any]) -> list[Any]:
        return [line for line in lines if (not machines or line.machine in machines) and line.start < approved.end]

    dropped = {id(line) for lines in outstanding(approved, today=draft.start) for line in chosen(lines)}
    stops, jobs = (
        [line for line in old if id(line) not in dropped] + chosen(new)
        for old, new in ((approved.stops, draft.stops), (approved.jobs, draft.jobs))
    )
    return _freeze(approved, stops, jobs, by, now)


def _checked_draft(site: Site, by: User, now: datetime, seen: str) -> Plan:
    require(by, Right.SET_UP)
    draft = draft_of(lock_plan(site.pk), now=now)
    if seen and seen != draft.stamp:
        raise Refused(Problem("seen", _("The draft has changed since you looked at it. Look again first.")))
    return draft


def _freeze(period: Plan, stops: Sequence[Any], jobs: Sequence[Job], by: User, now: datetime) -> ApprovedPlan:
    site = period.site
    ApprovedPlan.objects.filter(site=site).update(current=False)
    known = (
        period.approval.last_repair_id
        if period.approval
        else Repair.objects.aggregate(last=Max("pk", default=0))["last"]
    )
    plan = ApprovedPlan.objects.create(
        last_repair_id=known,
        site=site,
        start=period.start,
        end=period.end,
        approved_at=now,
        approved_by=by if by.pk else None,
    )
    names = [field.attname for field in StopLine._meta.fields]
    ApprovedStop.objects.bulk_create(
        ApprovedStop(plan=plan, **{name: getattr(stop, name) for name in names}) for stop in stops
    )
    ApprovedReplacement.objects.bulk_create(ApprovedReplacement(plan=plan, site=site, **job._asdict()) for job in jobs)
    return plan


@transaction.atomic
def issue_order(*, plan: Plan, machine: Machine, level: str, start: date, by: User) -> WorkOrder:
    """The work order for a stop of the plan or, with no level, for that day's own jobs. Asking twice gives one."""
    require(by, Right.RUN_SITE)
    lock_machines([machine.pk])
    jobs = [job for job in plan.jobs if (job.machine, job.level, job.start) == (machine, level, start)]
    stop = next(
        (stop for stop in plan.stops if (stop.machine, stop.level, stop.start) == (machine, level, start)), None
    )
    if stop is None and (level or not jobs):
        raise Refused(Problem("start", _("The plan has no such stop or job on this day. It may have just changed.")))
    title = _order_title(level, jobs)
    if stop:
        existing = orders_by_stop(plan, today=plan.site.date_at(timezone.now())).get(stop.pk)
    else:
        orders = WorkOrder.objects.filter(UNFINISHED, machine=machine, level="", title=title)
        existing = orders.filter(due__range=(start - SAME_JOB_WITHIN, start + SAME_JOB_WITHIN)).first()
    parts = [(job.part, job.quantity) for job in jobs]
    return existing or open_order(
        machine=machine, by=by, title=title, due=start, level=level, due_hours=stop and stop.due_hours, parts=parts
    )


def _order_title(level: str, jobs: Sequence[Job]) -> str:
    """In English, as all stored text is: an order is found again by its title, whoever issued it."""
    with translation.override("en"):
        if level:
            return str(Level(level).label)
    return kept("Replace {parts}", parts=", ".join(job.part.name for job in jobs))[:200]
