"""Recomputing the stored sums of one machine."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time
from itertools import zip_longest
from operator import attrgetter
from typing import Any

from core.bulk import insert_rows, read_rows
from maintenance.clock import Clock
from maintenance.logbook import Logbook
from maintenance.models import STANDING, CycleLevel, FailureCard, Machine, Part
from maintenance.selectors import logbooks
from planning.models import ApprovedPlan
from planning.selectors.intervals import prices_of
from planning.selectors.plans import Plan
from planning.selectors.progress import actuals
from reports.course import Course, bends_of
from reports.models import MachineMonth, MachineResult, StopOutcome, Toll
from reports.periods import Period, first_of_month, midnight
from reports.sums import OF_CLOCK, OF_RECORDS
from reports.tolls import Costs, TollRow, Tolls

_BATCH = 500


def recompute_machine(machine_id: int, now: datetime) -> None:
    """The sums run on to the end of next month, so that they hold at any moment until something is entered."""
    machine = Machine.objects.select_related("site").get(pk=machine_id)
    zone, today = machine.site.zone, machine.site.date_at(now)
    logbook = logbooks([machine])[machine_id]
    horizon = datetime.combine(first_of_month(today, 2), time.min, zone)
    clock = Clock(logbook, horizon)
    tolls = list(Tolls(clock, zone, _costs(machine, logbook)))
    _keep(Toll, machine, TollRow._fields, tolls)
    _keep(MachineMonth, machine, ("month", "course", *OF_CLOCK, *OF_RECORDS), _months(machine, clock, tolls, horizon))
    _keep(StopOutcome, machine, ("level", "day", "repair", "days_late"), _outcomes(machine, today))


def _keep(model: type[MachineResult], machine: Machine, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Make the machine's stored rows these, and write only those that differ."""
    stored: dict[tuple[Any, ...], list[int]] = defaultdict(list)
    for row in read_rows(model._default_manager.filter(machine=machine).order_by(), ["id", *names]):
        stored[row[1:]].append(row[0])
    new = []
    for values in map(tuple, rows):
        if stored.get(values):
            stored[values].pop()
        else:
            new.append((machine.site_id, machine.pk, *values))
    gone = [pk for ids in stored.values() for pk in ids]
    for start in range(0, len(gone), _BATCH):
        model._default_manager.filter(pk__in=gone[start : start + _BATCH]).delete()
    if new:
        insert_rows(model, ["site", "machine", *names], new)


def _months(machine: Machine, clock: Clock, tolls: Iterable[TollRow], horizon: datetime) -> Iterator[tuple[Any, ...]]:
    site, logbook, bends = machine.site, clock.logbook, bends_of(clock)
    by_month, figures = defaultdict(list), attrgetter(*OF_RECORDS)
    for toll in tolls:
        by_month[toll.day.replace(day=1)].append(figures(toll))
    last = max([logbook.retired or horizon, *(row.at for row in logbook.rows())])
    end = min(horizon.date(), first_of_month(site.date_at(last), 1))
    for month in Period(first_of_month(site.date_at(logbook.recorded_from)), end).by_month():
        edges = midnight(month.start, site.zone), midnight(month.end, site.zone)
        course = Course.of(clock, bends, *edges)
        sums = map(sum, zip([0] * len(OF_RECORDS), *by_month[month.start], strict=True))
        yield month.start, course.write(), *course.between(*edges).values(), *sums


def _costs(machine: Machine, logbook: Logbook) -> Costs:
    """A card's own figures come first. Everything else is reckoned as the plan reckons it, at today's prices."""
    parts = read_rows(Part.objects.filter(type=machine.type_id).order_by(), ["id", "item", "slots", "planned_cost"])
    prices = prices_of({item for _, item, _, _ in parts})
    price = {pk: prices.get(item) for pk, item, _, _ in parts}
    planned = {pk: float(cost) if cost else price[pk] for pk, _, _, cost in parts}
    slots = {pk: count for pk, _, count, _ in parts}
    percents = dict(CycleLevel.objects.filter(type=machine.type_id).order_by().values_list("level", "cost_percent"))
    a_percent = None if machine.replacement_value is None else float(machine.replacement_value) / 100
    cards = FailureCard.objects.filter(STANDING, machine=machine).order_by()
    columns = ["id", "part", "quantity", "replaced", "parts_cost", "labour_cost"]
    return Costs(
        cards={
            pk: _known_sum(_times(price.get(part), count) if spent is None and replaced else spent, labour)
            for pk, part, count, replaced, spent, labour in read_rows(cards, columns)
        },
        repairs={row.pk: _times(percents.get(row.level), a_percent) for row in logbook.repairs},
        replacements={
            row.pk: _times(planned.get(row.part_id), 1 if row.slot else slots.get(row.part_id))
            for row in logbook.replacements
        },
        hour_down=None if machine.downtime_cost_per_hour is None else float(machine.downtime_cost_per_hour),
    )


def _times(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else one * other


def _known_sum(*amounts: Any) -> float | None:
    known = [float(amount) for amount in amounts if amount is not None]
    return sum(known) if known else None


def _outcomes(machine: Machine, today: date) -> Iterator[tuple[Any, ...]]:
    """Each day is judged by the last version of the plan that was in force on it."""
    versions = ApprovedPlan.objects.filter(site=machine.site).order_by("start", "pk")
    approvals = list({approval.start: approval for approval in versions}.values())
    judged_until = date.min
    for approval, successor in zip_longest(approvals, approvals[1:]):
        stops = list(approval.stops.filter(machine=machine).order_by("start", "pk"))
        plan = Plan(machine.site, approval.start, approval.end, [machine], stops, [], approval)
        until = min(approval.end, successor.start) if successor else approval.end
        for actual in actuals(plan, today=today) if stops else ():
            # A stop that was overdue when the plan was approved is due at once, unless an earlier plan judges it.
            day = max(actual.stop.start, approval.start)
            if judged_until <= actual.stop.start and day < until:
                late = (actual.started - day).days if actual.started else None
                yield actual.stop.level, day, actual.repair and actual.repair.pk, late
        judged_until = until
