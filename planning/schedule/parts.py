"""When each part is to be replaced, and at which stop."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from maintenance.forecast import Forecast, date_of, midnight
from planning.schedule.cycle import Stop

# A part that is already overdue waits for a stop no further off than this.
OVERDUE_WAIT_DAYS = 45
_ROUNDING_HOURS = 1e-6


@dataclass(frozen=True)
class Fitted:
    """A part on one machine. Without an interval it runs to failure."""

    part_id: int
    assembly_id: int | None
    slots: int
    interval_hours: float | None


@dataclass(frozen=True)
class Job:
    part_id: int
    quantity: int
    start: date
    due: date
    stop: Stop | None  # None for a job of its own


@dataclass(frozen=True)
class _Chance:
    start: date
    hours: float
    stop: Stop | None


def plan_replacements(
    parts: Sequence[Fitted],
    fitted_at: Callable[[int], Sequence[float]],
    stops: Sequence[Stop],
    forecast: Forecast,
    *,
    today: date,
    until: date,
) -> list[Job]:
    """`parts` has each assembly before its children, which are renewed with it and so never counted twice."""
    planner = _Planner(stops, forecast, today, until)
    renewals: dict[int | None, list[tuple[float, ...]]] = {None: [()]}  # by part and slot: the clock at each
    quantities: Counter[tuple[int, _Chance]] = Counter()
    dues: dict[tuple[int, _Chance], date] = {}
    for part in parts:
        above = renewals[part.assembly_id]
        inherited = renewals[part.part_id] = [above[slot * len(above) // part.slots] for slot in range(part.slots)]
        if not part.interval_hours:
            continue
        slots = list(zip(fitted_at(part.part_id), inherited, strict=True))
        planned = {}
        for (born, with_assembly), count in Counter(slots).items():
            own = list(planner.renewals(born, part.interval_hours, with_assembly))
            planned[born, with_assembly] = tuple(sorted([*with_assembly, *(chance.hours for chance, _ in own)]))
            for chance, due in own:
                key = (part.part_id, chance)
                quantities[key] += count
                dues[key] = min(due, dues.get(key, due))
        renewals[part.part_id] = [planned[slot] for slot in slots]
    return [Job(key[0], quantity, key[1].start, dues[key], key[1].stop) for key, quantity in quantities.items()]


class _Planner:
    def __init__(self, stops: Sequence[Stop], forecast: Forecast, today: date, until: date) -> None:
        self.forecast, self.today = forecast, today
        self.now_hours = max(forecast.hours_at(midnight(today)), forecast.clock.end_hours)
        self.last_hours = forecast.hours_at(midnight(until))
        # An overdue stop can be made today at the earliest.
        self.chances = [_Chance(max(stop.start, today), max(stop.hours, self.now_hours), stop) for stop in stops]
        self.stop_hours = [chance.hours for chance in self.chances]

    def renewals(self, born: float, interval: float, with_assembly: Sequence[float]) -> Iterator[tuple[_Chance, date]]:
        """Each replacement of one slot, with the day on which it falls due."""
        interval = max(interval, 24 * self.forecast.use)  # at most one a day
        while (due := born + interval) < self.last_hours - _ROUNDING_HOURS:
            chance = self._chance(due, interval)
            covered = [hours for hours in with_assembly if born < hours <= max(due, chance.hours) + _ROUNDING_HOURS]
            if not covered:
                yield chance, date_of(self.forecast.time_of(due))
            born = covered[-1] if covered else chance.hours

    def _chance(self, due: float, interval: float) -> _Chance:
        """The last stop before it falls due, unless that throws away over half of its life."""
        if due < self.now_hours:
            soon = self.chances and (self.chances[0].start - self.today).days <= OVERDUE_WAIT_DAYS
            if soon and self.chances[0].hours - self.now_hours < interval / 2:
                return self.chances[0]
            return _Chance(self.today, self.now_hours, None)
        before = bisect_right(self.stop_hours, due + _ROUNDING_HOURS)
        if before and self.stop_hours[before - 1] >= due - interval / 2:
            return self.chances[before - 1]
        return _Chance(max(self.today, date_of(self.forecast.time_of(due))), due, None)
