"""A machine's operating hours at any time: the clock that every statistic and due date runs on.

Times here are plain hours since 1970. Statistics count real hours. Plans count wall-clock hours at the site, in which
every day has 24, so that a change to summer time shifts no due date.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from datetime import datetime, tzinfo
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from maintenance.logbook import Logbook, Row
from maintenance.meter import figures

# Use is judged on the readings of about the last year, and on no less than a week.
USE_WINDOW_HOURS = 8760
LEAST_USE_SPAN_HOURS = 168
STALE_AFTER_HOURS = 35 * 24


class Spans:
    """Stretches of time, in which overlaps count once."""

    def __init__(self, spans: Iterable[tuple[float, float]]) -> None:
        self.merged: list[tuple[float, float]] = []
        for start, end in sorted(spans):
            if self.merged and start <= self.merged[-1][1]:
                self.merged[-1] = (self.merged[-1][0], max(end, self.merged[-1][1]))
            elif end > start:
                self.merged.append((start, end))

    def within(self, start: float, end: float) -> float:
        touching = self.merged[max(0, bisect_left(self.merged, (start,)) - 1) : bisect_left(self.merged, (end,))]
        if not touching:
            return 0.0
        # Only the first and the last can reach outside.
        touching[0] = min(max(start, touching[0][0]), touching[0][1]), touching[0][1]
        touching[-1] = touching[-1][0], max(min(end, touching[-1][1]), touching[-1][0])
        return sum([last - first for first, last in touching])


class Clock:
    """Zero at `in_service` and linear between readings; with none, calendar time less stops at the usual daily use.

    It stops at `end`: the last reading or a later event or, with no readings, now or at retirement.
    """

    def __init__(self, logbook: Logbook, now: datetime, wall_zone: tzinfo | None = None) -> None:
        self.logbook = logbook
        self._wall_zone = wall_zone
        self.start = self.time(logbook.in_service)
        self.present = self.time(min(now, logbook.retired or now))
        self.planned_stops = Spans((self.time(r.at), self.time(r.ended_at)) for r in logbook.repairs if r.ended_at)

        read = figures(logbook)
        self.last_read_at = read[-1].at if len(read) > 1 else None
        self._own_hours = {id(figure.row): figure.hours for figure in read}
        self._asked_about: list[Row] = []
        self._times, self._hours = self.times([figure.at for figure in read]), [figure.hours for figure in read]
        self._readings = len(read)
        last_event = self.time(logbook.last_at)
        if self.last_read_at:
            self._run_until(last_event, self._average_use())
        else:
            self._count_calendar(max(self.present, last_event))
        self.end, self.end_hours = self._times[-1], self._hours[-1]

    @cached_property
    def all_stops(self) -> Spans:
        return Spans([*self.planned_stops.merged, *(stop[1:] for stop in self.failure_stops)])

    @cached_property
    def failure_stops(self) -> list[tuple[int, float, float]]:
        """The card, the start and the end of each whose length is known, or that still lasts."""
        return [
            (card.pk, start, self.present if end is None else end)
            for card, start, end in zip(self.logbook.cards, self.failed_times, self.restored_times, strict=True)
            if card.effect == "stopped" and (end is not None or card.still_down)
        ]

    @cached_property
    def failed_times(self) -> list[float]:
        """Of each of the logbook's cards."""
        return self.times([card.at for card in self.logbook.cards])

    @cached_property
    def restored_times(self) -> list[float | None]:
        known = iter(self.times([card.restored_at for card in self.logbook.cards if card.restored_at]))
        return [next(known) if card.restored_at else None for card in self.logbook.cards]

    @property
    def is_stale(self) -> bool:
        """The meter has been read, but not for over a month."""
        return self.last_read_at is not None and self.present - self.time(self.last_read_at) > STALE_AFTER_HOURS

    def time(self, moment: datetime) -> float:
        if self._wall_zone is None:
            return moment.timestamp() / 3600
        offset = moment.astimezone(self._wall_zone).utcoffset()
        return (moment.timestamp() + (offset.total_seconds() if offset else 0)) / 3600

    def times(self, moments: Sequence[datetime]) -> list[float]:
        if self._wall_zone is None:
            return [moment.timestamp() / 3600 for moment in moments]
        return list(map(self.time, moments))

    def hours_at(self, time: float) -> float:
        """The clock stands still past its end, where it shows the last of any figures read at the same time."""
        return self.end_hours if time >= self.end > self.start else interpolate(time, self._times, self._hours)

    def hours_of(self, row: Row) -> float:
        """An entry's own figure if it has one, else the clock at its time."""
        own = self._own_hours.get(id(row))
        if own is None:
            own = self._own_hours[id(row)] = self.hours_at(self.time(row.at))
            self._asked_about.append(row)  # Its id must not pass to another object.
        return own

    def hours_of_each(self, rows: Sequence[Row], times: Sequence[float]) -> NDArray[np.float64]:
        """`hours_of` for many entries, whose `times` the caller has."""
        at, xs, ys = np.array(times, dtype=float), np.array(self._times), np.array(self._hours)
        after = np.minimum(xs.searchsorted(at), len(xs) - 1)
        before = np.maximum(after - 1, 0)
        with np.errstate(invalid="ignore", divide="ignore"):
            between = ys[before] + (ys[after] - ys[before]) * (at - xs[before]) / (xs[after] - xs[before])
        hours = np.where((after == 0) | (xs[after] <= at), ys[after], between)
        hours[(at > self.end) | ((at == self.end) & (self.end > self.start))] = self.end_hours
        for index in [index for index, row in enumerate(rows) if row.meter is not None]:
            hours[index] = self.hours_of(rows[index])
        return hours

    def time_of(self, hours: float) -> float:
        """When the clock reached `hours`, which must not be past `end_hours`."""
        return interpolate(hours, self._hours, self._times)

    def recent_use(self) -> float:
        """Running hours for each hour outside planned stops, as the latest readings show it."""
        stated = self.logbook.hours_per_day / 24
        last = self._readings - 1
        first = max(1, bisect_right(self._times, self._times[last] - USE_WINDOW_HOURS, hi=self._readings) - 1)
        # With one usable reading, a stated daily use beats the average since new; the default of 24 states nothing.
        for earlier in (first, 0) if stated == 1 else (first,):
            if earlier < last:
                start, end = self._times[earlier], self._times[last]
                free = end - start - self.planned_stops.within(start, end)
                if free >= LEAST_USE_SPAN_HOURS:
                    return min(1.0, (self._hours[last] - self._hours[earlier]) / free)
        return stated

    def _average_use(self) -> float:
        elapsed = self._times[-1] - self.start
        return min(1.0, self._hours[-1] / elapsed) if elapsed > 0 else self.logbook.hours_per_day / 24

    def _count_calendar(self, end: float) -> None:
        use = self.logbook.hours_per_day / 24
        for stop, restart in self.all_stops.merged:
            self._run_until(min(stop, end), use)
            self._run_until(min(restart, end), 0)
        self._run_until(end, use)

    def _run_until(self, time: float, use: float) -> None:
        if time > self._times[-1]:
            self._hours.append(self._hours[-1] + (time - self._times[-1]) * use)
            self._times.append(time)


def interpolate(x: float, xs: list[float], ys: list[float]) -> float:
    """Along a rising line of points, and level beyond its ends."""
    after = bisect_left(xs, x)
    if after == len(xs):
        return ys[-1]
    if after == 0 or xs[after] == x:
        return ys[after]
    return ys[after - 1] + (ys[after] - ys[after - 1]) * (x - xs[after - 1]) / (xs[after] - xs[after - 1])
