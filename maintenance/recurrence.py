"""When a recurring job falls due. Days are the site's."""

import math
from dataclasses import dataclass
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from maintenance.forecast import Forecast, date_of, midnight

# Done within this share of its interval from its calendar date, a job keeps its rhythm.
LEEWAY = 0.1


@dataclass(frozen=True)
class Every:
    days: int | None = None
    months: int | None = None
    hours: float | None = None


@dataclass(frozen=True)
class Start:
    """Where the calendar is counted from. `months` counts on from `day`, so that 31 Jan gives 28 Feb, then 31 Mar."""

    day: date
    months: int = 0

    @property
    def date(self) -> date:
        return self.day + relativedelta(months=self.months)


@dataclass(frozen=True)
class Due:
    day: date  # date.max for a job by hours alone on a machine that does not run
    hours: float | None
    by_hours: bool
    missed: int  # occurrences before today, this one included


def next_due(every: Every, start: Start, start_hours: float, forecast: Forecast, *, today: date) -> Due:
    calendar = _step(every, start)
    by_calendar = calendar.date if calendar else date.max
    missed = _calendar_missed(every, start, today)
    if not every.hours:
        return Due(by_calendar, None, False, missed)
    hours = start_hours + every.hours
    by_hours = date_of(forecast.time_of(hours))
    if by_hours < today:
        run = forecast.hours_at(midnight(today)) - start_hours
        missed = max(missed, 1, math.ceil(run / every.hours - 1e-9) - 1)
    return Due(min(by_calendar, by_hours), hours, by_hours < by_calendar, missed)


def restart(every: Every, start: Start, done: date) -> Start:
    """Where the next interval is counted from: the calendar date if the job was done close to it, else the day done."""
    due = _step(every, start)
    if due and abs(done - due.date) <= LEEWAY * (due.date - start.date):
        return due
    return Start(done)


def _step(every: Every, start: Start) -> Start | None:
    steps = []
    if every.months:
        steps.append(Start(start.day, start.months + every.months))
    if every.days:
        steps.append(Start(start.date + timedelta(days=every.days)))
    return min(steps, key=lambda step: step.date, default=None)


def _calendar_missed(every: Every, start: Start, today: date) -> int:
    missed, step = 0, _step(every, start)
    while step and step.date < today:
        missed, step = missed + 1, _step(every, step)
    return missed
