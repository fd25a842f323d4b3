"""Routines, and the one unfinished order that each keeps on every machine of its type."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, time

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from core.errors import Problem
from core.kept import kept
from core.models import User
from core.recompute.queue import Job, mark_stale
from core.services.records import Saved, store
from maintenance.clock import Clock
from maintenance.forecast import Forecast, date_of, midnight
from maintenance.models import UNFINISHED, Machine, Routine, WorkOrder
from maintenance.models.catalogue import MOST_HOURS
from maintenance.models.orders import NO_DATE, Status
from maintenance.recurrence import Every, Start, next_due, restart
from maintenance.selectors.entries import logbooks
from maintenance.services.machines import lock_machines
from maintenance.services.orders import record_step, save_orders

_RETIRED = kept("The machine is retired.")
_INACTIVE = kept("The routine is no longer active.")
# Each reason with its line in the history. That is kept whole, because what fills a placeholder is not retold.
LAPSES = {
    _RETIRED: kept("Cancelled: The machine is retired."),
    _INACTIVE: kept("Cancelled: The routine is no longer active."),
}


@transaction.atomic
def save_routines(*, records: Sequence[Routine], by: User) -> Saved[Routine]:
    saved = store(records, by=by, check=_interval_problems)
    machines = Machine.objects.filter(type__in={routine.type_id for routine in saved.written})
    mark_stale(ROUTINES, machines.values_list("pk", flat=True))
    return saved


def keep_routine_orders(machine_id: int, now: datetime) -> None:
    """Open what is missing, move due dates with the meter, and cancel what is no longer wanted."""
    if not Routine.objects.filter(type__machines=machine_id).exists():
        return
    machine = lock_machines([machine_id])[machine_id]
    today = machine.site.date_at(now)
    current = {order.routine_id: order for order in machine.orders.filter(UNFINISHED, routine__isnull=False)}
    forecast = Forecast(Clock(logbooks([machine])[machine_id], now, wall_zone=machine.site.zone))
    new = []
    for routine in Routine.objects.filter(type=machine.type_id).order_by("code"):
        order = current.get(routine.pk)
        if reason := why_lapsed(routine, machine, now):
            if order and order.status == Status.OPEN:
                order.status, order.reason, order.finished_at = Status.CANCELLED, reason, now
                record_step(order, LAPSES[reason], User.system())
        elif order:
            _schedule(order, routine, forecast, today)
            if changed := [field.name for field in order.changed_fields()]:
                # Not through `store`: a forecast that moves with every reading is nobody's act, and not history.
                WorkOrder.objects.filter(pk=order.pk).update(**{name: getattr(order, name) for name in changed})
        else:
            new.append(_successor(routine, machine, today))
            _schedule(new[-1], routine, forecast, today)
    if new:
        save_orders(records=new, by=User.system())


ROUTINES = Job("routines", stage=1, subject=Machine, run=keep_routine_orders, only=Q(type__routines__isnull=False))


def why_lapsed(routine: Routine, machine: Machine, now: datetime) -> str:
    """Empty while the routine applies to the machine."""
    if machine.retired and machine.retired <= now:
        return _RETIRED
    return "" if routine.active else _INACTIVE


def _successor(routine: Routine, machine: Machine, today: date) -> WorkOrder:
    order = WorkOrder(site=machine.site, machine=machine, routine=routine, counted_from=today)
    order.title, order.instructions = routine.name, routine.instructions
    if last := machine.orders.filter(routine=routine).order_by("pk").last():
        # Cancelling an order skips that occurrence, and any that were missed.
        skipped = max(last.due, today) if last.has_date else today
        order.hours_from = last.ended_at or datetime.combine(skipped, time.min, machine.site.zone)
        start = restart(_every(routine), _start(last), machine.site.date_at(order.hours_from))
        order.counted_from, order.counted_months = start.day, start.months
    return order


def _schedule(order: WorkOrder, routine: Routine, forecast: Forecast, today: date) -> None:
    clock = forecast.clock
    if order.hours_from is None:
        recorded_from = date_of(clock.time(clock.logbook.recorded_from))
        order.counted_from = max(routine.counted_from or _start(order).day, recorded_from)
    since = clock.time(order.hours_from) if order.hours_from else midnight(_start(order).day)
    due = next_due(_every(routine), _start(order), forecast.hours_at(since), forecast, today=today)
    if order.postponed_from is None:
        order.due = min(due.day, NO_DATE)
    order.due_hours = due.hours and min(round(due.hours, 1), MOST_HOURS)
    order.missed = due.missed
    unconfirmed = due.day < today and (due.hours or 0) > clock.end_hours and clock.last_read_at is not None
    order.stale_reading = due.by_hours and (clock.is_stale or unconfirmed)


def _every(routine: Routine) -> Every:
    return Every(routine.interval_days, routine.interval_months, routine.interval_hours)


def _start(order: WorkOrder) -> Start:
    assert order.counted_from
    return Start(order.counted_from, order.counted_months)


def _interval_problems(routine: Routine) -> Iterator[Problem]:
    if not routine.every:
        yield Problem("interval_days", _("Give an interval in days, months or running hours."), routine)
