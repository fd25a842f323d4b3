"""Moving a stop off its due date: because a planner says so, for a window, or to keep clear of a sister machine."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from core.kept import kept

# A stop is brought forward by at most half of its interval, and put off by at most a tenth.
EARLY_SHARE, LATE_SHARE = 0.5, 0.1
STAGGER_DAYS = 45
GATHER_DAYS = 180
# A repair this close before a move's dates is the moved one, done.
_DONE_EARLY = timedelta(days=3)


@dataclass(frozen=True)
class Move:
    level: str
    was_due: date
    start: date
    reason: str


@dataclass(frozen=True)
class Span:
    """A window from `start` to `end`, both included, for stops of `least_rank` and above."""

    name: str
    reserved: bool  # otherwise it is kept free
    start: date
    end: date
    least_rank: int


class Wanted(NamedTuple):
    """A stop as the cycle asks for it."""

    level: str
    rank: int
    due: date
    downtime_days: float
    interval_days: float
    last_done: date
    earliest: date  # today, or the end of the machine's previous stop

    @property
    def days(self) -> int:
        return max(1, math.ceil(self.downtime_days))


class Sisters:
    """Which machines of one type at one site are down on each day."""

    def __init__(self) -> None:
        self._down: dict[int, set[int]] = defaultdict(set)

    def book(self, machine: int, start: date, downtime_days: float) -> None:
        for day in range(start.toordinal(), start.toordinal() + math.ceil(downtime_days)):
            self._down[day].add(machine)

    def clash(self, machine: int, start: date, days: int) -> bool:
        booked = self._down.keys() & range(start.toordinal(), start.toordinal() + days)
        return bool(booked) and any(self._down[day] != {machine} for day in booked)


@dataclass(frozen=True)
class Placement:
    """One machine's constraints. A class item is put off only by a person, or by a window that leaves no choice."""

    machine: int = 0
    moves: Sequence[Move] = ()
    windows: Sequence[Span] = ()
    sisters: Sisters = field(default_factory=Sisters)
    may_delay: bool = True

    def place(self, stop: Wanted, today: date) -> tuple[date, str]:
        """Its start, and why if that is not its due date."""
        if move := self._move_of(stop):
            return move.start, kept("Moved: {reason}", reason=move.reason)
        if stop.due < today or not (self.windows or self.sisters.clash(self.machine, stop.due, stop.days)):
            return stop.due, ""
        early = min(stop.interval_days * EARLY_SHARE, (stop.due - stop.earliest).days)
        late = stop.interval_days * LATE_SHARE if self.may_delay else 0
        windows = [window for window in self.windows if stop.rank >= window.least_rank]
        for window in (window for window in windows if window.reserved):
            shift = (max(window.start, stop.earliest) - stop.due).days
            inside = window.start <= stop.due <= window.end
            if stop.earliest <= window.end and (inside or -min(early, GATHER_DAYS) <= shift <= min(late, GATHER_DAYS)):
                return stop.due + timedelta(days=shift), kept("Gathered into {window}", window=window.name)
        return self._clear_day(stop, [window for window in windows if not window.reserved], early, late)

    def _move_of(self, stop: Wanted) -> Move | None:
        """A due date drifts with every reading, so a move holds for the nearest stop of its level."""
        near = [
            move
            for move in self.moves
            if move.level == stop.level
            and stop.last_done < min(move.was_due, move.start) - _DONE_EARLY
            and abs((move.was_due - stop.due).days) < stop.interval_days / 2
        ]
        return near[-1] if near else None

    def _clear_day(self, stop: Wanted, kept_free: Sequence[Span], early: float, late: float) -> tuple[date, str]:
        def window_at(start: date) -> Span | None:
            last = start + timedelta(days=stop.days - 1)
            return next((window for window in kept_free if start <= window.end and window.start <= last), None)

        def clashes(start: date) -> bool:
            return stop.downtime_days > 0 and self.sisters.clash(self.machine, start, stop.days)

        start, note = stop.due, ""
        if avoided := window_at(start):
            note = kept("Kept clear of {window}", window=avoided.name)
            while window := window_at(start):
                start = window.start - timedelta(days=stop.days)
            if (stop.due - start).days > early:
                start = stop.due
                while window := window_at(start):
                    start = window.end + timedelta(days=1)
        if not clashes(start):
            return start, note
        shift = (start - stop.due).days
        earlier = range(-1, -int(min(early + shift, STAGGER_DAYS)) - 1, -1)
        later = range(1, int(min(late - shift, STAGGER_DAYS)) + 1)
        for other in (start + timedelta(days=days) for days in (*earlier, *later)):
            if not clashes(other) and not window_at(other):
                return other, note or kept("Staggered with a sister machine")
        if avoided:
            return start, kept("Kept clear of {window}. A sister machine is down too", window=avoided.name)
        return start, kept("A sister machine is down too")
