"""The stops that a repair cycle asks for (Sichitiu 1981, 3.2 and 4.4)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from dateutil.relativedelta import relativedelta

from maintenance.forecast import Forecast, date_of, midnight

_HOURS_A_MONTH = 730


@dataclass(frozen=True)
class Step:
    """One level of a cycle. A higher rank takes the place of a lower."""

    level: str
    rank: int
    hours: float | None = None
    months: int | None = None
    downtime_days: float = 0


@dataclass(frozen=True)
class Done:
    """When a level's counters last started. `months` counts on from `day`, so that 31 Jan gives 28 Feb, then 31 Mar."""

    rank: int
    day: date
    hours: float
    months: int = 0


@dataclass(frozen=True)
class Stop:
    step: Step
    start: date
    hours: float
    by_hours: bool  # otherwise the calendar comes first
    missed: int = 0  # for an overdue stop: how many have fallen due since the last repair


@dataclass(frozen=True)
class _Due:
    step: Step
    time: float
    then: Done
    by_hours: bool


def plan_stops(
    cycle: Sequence[Step], done: Sequence[Done], forecast: Forecast, *, today: date, until: date, recorded_from: date
) -> list[Stop]:
    """Every stop before `until`, each added to `forecast`. `done` is in order, and starts with the entry into service.

    All that were missed become one overdue stop of the highest level among them; later ones keep their dates. What fell
    due before `recorded_from` is taken as done.
    """
    stops = list(_walk(cycle, done, forecast, today, until))
    missed = [stop for stop in stops if recorded_from <= stop.start < today]
    overdue = [replace(max(missed, key=lambda stop: stop.step.rank), missed=len(missed))] if missed else []
    return overdue + [stop for stop in stops if stop.start >= today]


def _walk(cycle: Sequence[Step], done: Sequence[Done], forecast: Forecast, today: date, until: date) -> Iterator[Stop]:
    last = {step: next(repair for repair in reversed(done) if repair.rank >= step.rank) for step in cycle}
    free_from = -math.inf
    while cycle:
        due = _first([_due(step, last[step], forecast, free_from) for step in cycle], forecast.use)
        if due.time == math.inf or date_of(due.time) >= until:
            return
        start, downtime = date_of(due.time), 24 * due.step.downtime_days
        yield Stop(due.step, start, due.then.hours, due.by_hours)
        last |= {step: due.then for step in cycle if step.rank <= due.step.rank}
        free_from = midnight(start) + 24
        if start >= today:
            forecast.pause(due.time, downtime)
            free_from = max(free_from, due.time + downtime)


def _due(step: Step, last: Done, forecast: Forecast, free_from: float) -> _Due:
    """Whichever comes first, hours or calendar; never while the machine is in another stop, nor twice in a day."""
    by_hours = forecast.time_of(last.hours + step.hours) if step.hours else math.inf
    if step.months:
        months = last.months + step.months
        while (time := midnight(last.day + relativedelta(months=months))) < free_from:
            months += step.months
        if time < by_hours:
            return _Due(step, time, Done(step.rank, last.day, max(last.hours, forecast.hours_at(time)), months), False)
    time = max(by_hours, free_from)
    hours = last.hours + (step.hours or 0) if time == by_hours else forecast.hours_at(time)
    return _Due(step, time, Done(step.rank, date_of(time), hours), True)


def _first(dues: Sequence[_Due], use: float) -> _Due:
    """The earliest that no higher one replaces, by following within half of its interval."""

    def replaced(due: _Due) -> bool:
        by_hours = due.step.hours / use if due.step.hours and use else math.inf
        interval = min(by_hours, (due.step.months or math.inf) * _HOURS_A_MONTH)
        reach = due.time + (interval / 2 if interval < math.inf else 0)
        return any(other.step.rank > due.step.rank and other.time < reach for other in dues)

    return min((due for due in dues if not replaced(due)), key=lambda due: (due.time, -due.step.rank))
