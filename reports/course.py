"""A machine's clock through one month, kept small enough to read for a whole fleet on each request."""

import json
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from maintenance.clock import Clock, interpolate
from maintenance.meter import figures

_INSTANT = 1e-6


class Course(NamedTuple):
    """The running hours are linear between `times`. The records cover the time from `opens` to `closes`."""

    times: list[float]
    hours: list[float]
    opens: float
    closes: float

    @classmethod
    def of(cls, clock: Clock, bends: Sequence[float], start: float, end: float) -> "Course":
        opens = min(end, max(start, clock.time(clock.logbook.recorded_from)))
        times = [opens, *bends[bisect_right(bends, opens) : bisect_left(bends, end)], end]
        return cls(times, [clock.hours_at(time) for time in times], opens, min(end, clock.present))

    @classmethod
    def read(cls, stored: str) -> "Course":
        return cls(*json.loads(stored))

    def write(self) -> str:
        return json.dumps(self, separators=(",", ":"))

    def between(self, start: float, end: float) -> dict[str, float]:
        first, last = (interpolate(time, self.times, self.hours) for time in (start, end))
        return {
            "calendar_hours": max(0.0, min(end, self.closes) - max(start, self.opens)),
            "operating_hours": max(0.0, last - first),
        }


def bends_of(clock: Clock) -> list[float]:
    """In order, every time at which the clock changes its pace."""
    if clock.last_read_at is None:
        return sorted({clock.end, *(time for span in clock.all_stops.merged for time in span)})
    read = [clock.time(figure.at) for figure in figures(clock.logbook)]
    # The clock jumps where two figures share a time.
    jumps = (time + side for time, then in pairwise(read) if time == then for side in (-_INSTANT, _INSTANT))
    return sorted({clock.end, *read, *jumps})
