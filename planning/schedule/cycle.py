"""The stops that a repair cycle asks for (Sichitiu 1981, 3.2 and 4.4)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from maintenance.forecast import Forecast, date_of, midnight
from planning.schedule.placement import Placement, Wanted

_HOURS_A_MONTH = 730


@dataclass(frozen=True)
class Step:
    """One level of a cycle. A higher rank takes the place of a lower."""

    level: str
    rank: int
    hours: float | None = None
    months: int | None = None
    downtime_days: float = 0
    labour_hours: float | None = None
    cost_percent: float | None = None

    def spacing(self, use: float) -> float:
        """Calendar hours from one to the next, at `use` running hours an hour. Infinite if it never falls due."""
        return min(self.hours / use if self.hours and use else math.inf, (self.months or math.inf) * _HOURS_A_MONTH)


class Done(NamedTuple):
    """When a level's counters last started. `months` counts on from `day`, so that 31 Jan gives 28 Feb, then 31 Mar."""

    rank: int
    day: date
    hours: float
    months: int = 0


@dataclass(frozen=True, eq=False)
class Stop:
    step: Step
    start: date
    due: date
    hours: float
    by_hours: bool  # otherwise the calendar comes first
    note: str = ""  # why it does not start when due
    missed: int = 0  # for an overdue stop: how many have fallen due since the last repair


class _Due(NamedTuple):
    stop: Stop
    time: float
    then: Done


def plan_stops(
    cycle: Sequence[Step],
    done: Sequence[Done],
    forecast: Forecast,
    placement: Placement,
    *,
    today: date,
    until: date,
    recorded_from: date,
) -> list[Stop]:
    """Every stop before `until`, each added to `forecast`. `done` is in order, and starts with the entry into service.

    All that were missed become one overdue stop of the highest level among them; later ones keep their dates. What fell
    due before `recorded_from` is taken as done.
    """
    stops = list(_Walk(forecast, placement, today, until).stops(cycle, done))
    coming = [stop for stop in stops if stop.start >= today]
    # An overdue stop that was given a new date also stands for the lower ones that were missed.
    covered = max((stop.step.rank for stop in coming if stop.due < today), default=-1)
    missed = [stop for stop in stops if recorded_from <= stop.start < today and stop.step.rank > covered]
    overdue = [replace(max(missed, key=lambda stop: stop.step.rank), missed=len(missed))] if missed else []
    return overdue + coming


class _Walk:
    def __init__(self, forecast: Forecast, placement: Placement, today: date, until: date) -> None:
        self.forecast, self.placement, self.today, self.until = forecast, placement, today, until
        self.free_from = -math.inf  # never during another stop, nor twice in a day

    def stops(self, cycle: Sequence[Step], done: Sequence[Done]) -> Iterator[Stop]:
        last = [next(repair for repair in reversed(done) if repair.rank >= step.rank) for step in cycle]
        while dues := [due for step, since in zip(cycle, last, strict=True) if (due := self._due(step, since))]:
            due = self._first(dues)
            stop = due.stop
            if stop.start >= self.until:
                return
            yield stop
            last = [due.then if step.rank <= stop.step.rank else since for step, since in zip(cycle, last, strict=True)]
            self.free_from = midnight(stop.start) + 24
            if stop.start >= self.today:
                self.forecast.pause(due.time, 24 * stop.step.downtime_days)
                self.placement.sisters.book(self.placement.machine, stop.start, stop.step.downtime_days)
                self.free_from = max(self.free_from, due.time + 24 * stop.step.downtime_days)

    def _due(self, step: Step, last: Done) -> _Due | None:
        """Where the level next lands; None if that is never, or decades past the plan."""
        time, then, by_hours = self._by_cycle(step, last)
        if time > midnight(self.until) + 24 * 365 * 100:
            return None
        due = date_of(time)
        earliest = max(self.today, date_of(self.free_from + 23.9)) if self.free_from > -math.inf else self.today
        spacing = min(step.spacing(self.forecast.use) / 24, 36500)
        last_done = last.day + relativedelta(months=last.months) if last.months and self.placement.moves else last.day
        wanted = Wanted(
            step.level, step.rank, due, step.downtime_days, spacing, last_done, min(earliest, max(due, self.today))
        )
        start, note = self.placement.place(wanted, self.today)
        if start != due:
            time = max(midnight(start), self.free_from)
            start = date_of(time)
            then = Done(step.rank, start, max(last.hours, self.forecast.hours_at(time)))
        return _Due(Stop(step, start, due, then.hours, by_hours, note), time, then)

    def _by_cycle(self, step: Step, last: Done) -> tuple[float, Done, bool]:
        """Whichever comes first, hours or calendar."""
        by_hours = self.forecast.time_of(last.hours + step.hours) if step.hours else math.inf
        if step.months:
            months = last.months + step.months
            while (time := midnight(last.day + relativedelta(months=months))) < self.free_from:
                months += step.months
            if time < by_hours:
                return time, Done(step.rank, last.day, max(last.hours, self.forecast.hours_at(time)), months), False
        time = max(by_hours, self.free_from)
        hours = last.hours + (step.hours or 0) if time == by_hours else self.forecast.hours_at(time)
        return time, Done(step.rank, date_of(time), hours), True

    def _first(self, dues: Sequence[_Due]) -> _Due:
        """The earliest that no higher one replaces, by following within a third of its interval."""

        def replaced(due: _Due) -> bool:
            spacing = due.stop.step.spacing(self.forecast.use)
            reach = due.time + (spacing / 3 if spacing < math.inf else 0)
            return any(other.stop.step.rank > due.stop.step.rank and other.time < reach for other in dues)

        return min((due for due in dues if not replaced(due)), key=lambda due: (due.time, -due.stop.step.rank))
