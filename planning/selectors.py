from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from dateutil.relativedelta import relativedelta

from maintenance.clock import Clock
from maintenance.forecast import Forecast
from maintenance.logbook import Logbook
from maintenance.models import CycleLevel, Level, Machine
from maintenance.selectors import logbooks
from planning.models import PlannedStop
from planning.schedule.cycle import Done, Step, Stop, plan_stops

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
        return PlannedStop(
            site=self.machine.site,
            machine=self.machine,
            start=stop.start,
            overdue=stop.start < self.today,
            level=stop.step.level,
            due_hours=round(stop.hours, 2),
            by_hours=stop.by_hours,
            downtime_days=stop.step.downtime_days,
            missed=stop.missed,
            stale_reading=self._rests_on_old_reading(stop, now),
            parts=parts,
            computed_at=now,
        )

    def _rests_on_old_reading(self, stop: Stop, now: datetime) -> bool:
        """The meter is long unread, or the stop is overdue by the forecast alone."""
        clock = self.forecast.clock
        guessed = clock.last_read_at is not None and stop.start < self.today and stop.hours > clock.end_hours
        return stop.by_hours and (guessed or clock.is_stale)


def outlooks(machines: Sequence[Machine], *, now: datetime, until: date | None = None) -> list[Outlook]:
    """For those of `machines` that are not retired, up to `until` or else for the months of the plan."""
    machines = [machine for machine in machines if machine.retired is None or machine.retired > now]
    cycles = defaultdict(list)
    for row in CycleLevel.objects.filter(type__in={machine.type_id for machine in machines}):
        step = Step(row.level, Level.rank(row.level), row.interval_hours, row.interval_months, row.downtime_days)
        cycles[row.type_id].append(step)
    books = logbooks(machines)
    return [_outlook(machine, books[machine.pk], cycles[machine.type_id], now, until) for machine in machines]


def _outlook(machine: Machine, logbook: Logbook, cycle: Sequence[Step], now: datetime, until: date | None) -> Outlook:
    site = machine.site
    today = site.date_at(now)
    until = min(until or plan_end(today), site.date_at(machine.retired) if machine.retired else date.max)
    clock = Clock(logbook, now, wall_zone=site.zone)
    done = [Done(len(Level), site.date_at(machine.in_service), 0.0)]
    done += [
        Done(Level.rank(row.level), site.date_at(row.at), clock.hours_of(row)) for row in logbook.repairs if row.level
    ]
    forecast = Forecast(clock)
    recorded_from = site.date_at(logbook.recorded_from)
    stops = plan_stops(cycle, done, forecast, today=today, until=until, recorded_from=recorded_from)
    return Outlook(machine, today, until, stops, forecast)


@dataclass(frozen=True)
class Calendar:
    """Stops by machine and month. The first cell of each row holds what is overdue."""

    months: list[date]
    rows: list[tuple[Machine, list[list[PlannedStop]]]]


def calendar(stops: Iterable[PlannedStop], *, today: date) -> Calendar:
    months = [today + relativedelta(months=ahead, day=1) for ahead in range(PLAN_MONTHS + 1)]
    rows: dict[Machine, list[list[PlannedStop]]] = defaultdict(lambda: [[] for _ in range(len(months) + 1)])
    for stop in stops:
        ahead = 12 * (stop.start.year - today.year) + stop.start.month - today.month
        rows[stop.machine][0 if stop.overdue else min(max(ahead, 0), PLAN_MONTHS) + 1].append(stop)
    return Calendar(months, list(rows.items()))
