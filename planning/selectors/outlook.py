"""A site's coming stops, from its records and its planners' decisions."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from dateutil.relativedelta import relativedelta

from core.models import Site
from maintenance.clock import Clock
from maintenance.forecast import Forecast
from maintenance.logbook import Logbook
from maintenance.models import CycleLevel, Level, Machine
from maintenance.selectors.entries import logbooks
from planning.models import PlannedStop, StopMove, Window
from planning.schedule.cycle import Done, Step, Stop, plan_stops
from planning.schedule.placement import Move, Placement, Sisters, Span

PLAN_MONTHS = 12


def plan_end(today: date) -> date:
    """The first day that the stored plan does not cover."""
    return today + relativedelta(months=PLAN_MONTHS)


@dataclass(frozen=True)
class Outlook:
    """A machine's coming stops, and its clock through them."""

    machine: Machine
    today: date
    until: date
    stops: list[Stop]
    forecast: Forecast

    def row(self, stop: Stop, now: datetime, parts: int = 0) -> PlannedStop:
        value, percent = self.machine.replacement_value, stop.step.cost_percent
        return PlannedStop(
            site=self.machine.site,
            machine=self.machine,
            start=stop.start,
            due=stop.due,
            overdue=stop.start < self.today,
            level=stop.step.level,
            due_hours=round(stop.hours, 2),
            by_hours=stop.by_hours,
            downtime_days=stop.step.downtime_days,
            labour_hours=stop.step.labour_hours,
            cost=None if value is None or percent is None else float(value) * percent / 100,
            note=stop.note,
            missed=stop.missed,
            stale_reading=self._rests_on_old_reading(stop),
            parts=parts,
            computed_at=now,
        )

    def _rests_on_old_reading(self, stop: Stop) -> bool:
        """The meter is long unread, or the stop is overdue by the forecast alone."""
        clock = self.forecast.clock
        guessed = clock.last_read_at is not None and stop.start < self.today and stop.hours > clock.end_hours
        return stop.by_hours and (guessed or clock.is_stale)


def cycles_of(type_ids: Iterable[int]) -> dict[int, list[Step]]:
    """By type id, the lowest level first."""
    cycles = defaultdict(list)
    for row in sorted(CycleLevel.objects.filter(type__in=type_ids).order_by(), key=lambda row: Level.rank(row.level)):
        figures = (row.interval_hours, row.interval_months, row.downtime_days, row.labour_hours, row.cost_percent)
        cycles[row.type_id].append(Step(row.level, Level.rank(row.level), *figures))
    return cycles


def outlooks(site: Site, *, now: datetime, until: date | None = None) -> list[Outlook]:
    """For the machines that are not retired, up to `until` or else for the months of the plan.

    Sisters are planned one after another, class items and critical machines first, and each keeps clear of the others.
    """
    machines = list(site.machines.exclude(retired__lte=now).order_by("-class_item", "-critical", "code"))
    cycles, books = cycles_of({machine.type_id for machine in machines}), logbooks(machines)
    today = site.date_at(now)
    placements = _placements(site, machines, cycles, today)
    end = until or plan_end(today)
    return [_outlook(m, books[m.pk], cycles[m.type_id], placements[m.pk], now, end) for m in machines]


def _placements(
    site: Site, machines: Sequence[Machine], cycles: dict[int, list[Step]], today: date
) -> dict[int, Placement]:
    windows = list(Window.objects.filter(site=site, end__gte=today))
    moves = defaultdict(list)
    for move in StopMove.objects.filter(site=site).order_by("pk"):
        moves[move.machine_id].append(Move(move.level, move.was_due, move.start, move.reason))
    sisters: dict[int, Sisters] = defaultdict(Sisters)
    found = {}
    for machine in machines:
        spans = [
            Span(
                window.name,
                window.kind == Window.Kind.RESERVED,
                window.start,
                window.end,
                Level.rank(window.least_level),
            )
            for window in windows
            if window.machine_id in (None, machine.pk)
        ]
        downtime = {step.level: step.downtime_days for step in cycles[machine.type_id]}
        for fixed in moves[machine.pk]:
            sisters[machine.type_id].book(machine.pk, fixed.start, downtime.get(fixed.level, 0))
        found[machine.pk] = Placement(
            machine.pk, moves[machine.pk], spans, sisters[machine.type_id], not machine.class_item
        )
    return found


def _outlook(
    machine: Machine, logbook: Logbook, cycle: Sequence[Step], placement: Placement, now: datetime, until: date
) -> Outlook:
    site = machine.site
    today = site.date_at(now)
    until = min(until, site.date_at(machine.retired) if machine.retired else date.max)
    clock = Clock(logbook, now, wall_zone=site.zone)
    done = [Done(len(Level), site.date_at(machine.in_service), 0.0)]
    done += [
        Done(Level.rank(row.level), site.date_at(row.at), clock.hours_of(row)) for row in logbook.repairs if row.level
    ]
    forecast = Forecast(clock)
    recorded_from = site.date_at(logbook.recorded_from)
    stops = plan_stops(cycle, done, forecast, placement, today=today, until=until, recorded_from=recorded_from)
    return Outlook(machine, today, until, stops, forecast)
