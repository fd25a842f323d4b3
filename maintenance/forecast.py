"""A machine's clock carried into the future. Times are wall-clock hours since 1970 at its site."""

import math
from datetime import date

from maintenance.clock import Clock, interpolate

_EPOCH = date(1970, 1, 1).toordinal()
# Rounding must not push something that is due at midnight into the day before.
_A_MINUTE = 1 / 60
_LAST_DAY = date.max.toordinal() - _EPOCH


def date_of(time: float) -> date:
    return date.fromordinal(_EPOCH + math.floor(min((time + _A_MINUTE) / 24, _LAST_DAY)))


def midnight(day: date) -> float:
    return 24.0 * (day.toordinal() - _EPOCH)


class Forecast:
    """Runs on from the end of the clock, not from today, so that a due date does not slide while nobody reads the
    meter. It stands still during each stop that is added."""

    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.use = clock.recent_use()
        self._times, self._hours = [clock.end], [clock.end_hours]
        self.pause(clock.end, clock.planned_stops.within(clock.end, math.inf))

    def pause(self, start: float, hours: float) -> None:
        start = max(start, self._times[-1])
        self._hours += [self.hours_at(start)] * 2
        self._times += [start, start + hours]

    def hours_at(self, time: float) -> float:
        if time <= self.clock.end:
            return self.clock.hours_at(time)
        return interpolate(time, self._times, self._hours) + max(0.0, time - self._times[-1]) * self.use

    def time_of(self, hours: float) -> float:
        """Infinite for a machine that does not run."""
        if hours <= self.clock.end_hours:
            return self.clock.time_of(hours)
        if hours <= self._hours[-1]:
            return interpolate(hours, self._hours, self._times)
        return self._times[-1] + (hours - self._hours[-1]) / self.use if self.use else math.inf
