"""When each part is to be replaced, and at which stop: the thesis's PLANAR (Sichitiu 1981, 8.4), grouped onto stops."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from maintenance.forecast import Forecast, date_of, midnight
from planning.schedule.cycle import Stop

# A part that is already overdue waits for a stop no further off than this.
OVERDUE_WAIT_DAYS = 45
_ROUNDING_HOURS = 1e-6

Renewals = tuple[float, ...]  # the clock at each planned renewal of one slot


class Fitted(NamedTuple):
    """A part on one machine. Without an interval it runs to failure, or to its wear limit."""

    part_id: int
    assembly_id: int | None
    slots: int
    interval_hours: float | None


class Job(NamedTuple):
    part_id: int
    quantity: int
    start: date
    due: date
    stop: Stop | None  # None for a job of its own
    by_wear: bool


class _Chance(NamedTuple):
    start: date
    hours: float
    stop: Stop | None


class _Renewal(NamedTuple):
    chance: _Chance
    due: date
    by_wear: bool


def plan_replacements(
    parts: Sequence[Fitted],
    fitted_at: Callable[[int], Sequence[float]],
    worn_at: Mapping[tuple[int, int], float],
    stops: Sequence[Stop],
    forecast: Forecast,
    *,
    today: date,
    until: date,
) -> Iterator[Job]:
    """`parts` has each assembly before its children, which are renewed with it and so never counted twice.

    `worn_at` is the clock at which a (part, slot) reaches its wear limit.
    """
    planner = _Planner(stops, forecast, today, until)
    measured = {part_id for part_id, _ in worn_at}
    # By assembly: the renewals of each of its slots, or just one entry where they are all alike.
    renewed: dict[int | None, Sequence[Renewals]] = {None: [()]}
    for part_id, assembly_id, slots, interval in parts:
        above = renewed[part_id] = renewed[assembly_id]
        if not interval and part_id not in measured:
            continue
        born = fitted_at(part_id)
        if len(above) == 1 and part_id not in measured and born.count(born[0]) == slots:
            own, all_renewals = planner.renewals(born[0], interval, math.inf, above[0])
            renewed[part_id] = [all_renewals]
            yield from (Job(part_id, slots, one.chance.start, one.due, one.chance.stop, False) for one in own)
            continue
        cases = [
            (born[at], interval, worn_at.get((part_id, at), math.inf), above[at * len(above) // slots])
            for at in range(slots)
        ]
        planned = {case: planner.renewals(*case) for case in set(cases)}
        renewed[part_id] = [planned[case][1] for case in cases]
        yield from _merge(part_id, [(one, count) for case, count in Counter(cases).items() for one in planned[case][0]])


def _merge(part_id: int, renewals: Sequence[tuple[_Renewal, int]]) -> Iterator[Job]:
    """Slots that are changed on the same occasion make one job."""
    jobs: dict[tuple[date, Stop | None], Job] = {}
    for (chance, due, by_wear), count in renewals:
        job = jobs.get((chance.start, chance.stop)) or Job(part_id, 0, chance.start, due, chance.stop, False)
        jobs[chance.start, chance.stop] = job._replace(
            quantity=job.quantity + count, due=min(job.due, due), by_wear=job.by_wear or by_wear
        )
    yield from jobs.values()


class _Planner:
    def __init__(self, stops: Sequence[Stop], forecast: Forecast, today: date, until: date) -> None:
        self.forecast, self.today = forecast, today
        self.now_hours = max(forecast.hours_at(midnight(today)), forecast.clock.end_hours)
        self.last_hours = forecast.hours_at(midnight(until)) - _ROUNDING_HOURS
        # An overdue stop can be made today at the earliest.
        self.chances = [_Chance(max(stop.start, today), max(stop.hours, self.now_hours), stop) for stop in stops]
        self.stop_hours = [chance.hours for chance in self.chances]
        # Parts that were last changed at the same stop and have the same life repeat the same steps.
        self._next: dict[tuple[float, float], tuple[_Chance, date]] = {}

    def renewals(
        self, born: float, interval: float | None, worn_at: float, with_assembly: Renewals
    ) -> tuple[list[_Renewal], Renewals]:
        """One slot's own replacements; and all its renewals, those with its assembly included."""
        life = max(interval or math.inf, 24 * self.forecast.use)  # at most one a day
        own = []
        while (due := min(born + life, worn_at)) < self.last_hours:
            key = (due, due - born)
            if key not in self._next:
                self._next[key] = self._chance(due, due - born), date_of(self.forecast.time_of(due))
            chance, day = self._next[key]
            latest = bisect_right(with_assembly, max(due, chance.hours) + _ROUNDING_HOURS)
            if latest and with_assembly[latest - 1] > born:
                born = with_assembly[latest - 1]
            else:
                own.append(_Renewal(chance, day, due == worn_at))
                born = chance.hours
            worn_at = math.inf  # The measurements were of the part that has now gone.
        return own, tuple(sorted([*with_assembly, *(one.chance.hours for one in own)])) if own else with_assembly

    def _chance(self, due: float, life: float) -> _Chance:
        """The last stop before it falls due, unless that throws away over half of its life."""
        if due < self.now_hours:
            soon = self.chances and (self.chances[0].start - self.today).days <= OVERDUE_WAIT_DAYS
            if soon and self.chances[0].hours - self.now_hours < life / 2:
                return self.chances[0]
            return _Chance(self.today, self.now_hours, None)
        before = bisect_right(self.stop_hours, due + _ROUNDING_HOURS)
        if before and self.stop_hours[before - 1] >= due - life / 2:
            return self.chances[before - 1]
        return _Chance(max(self.today, date_of(self.forecast.time_of(due))), due, None)
