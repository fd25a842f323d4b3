"""From what happened at one part's position on one machine to life data.

A position is the part's slots on the machine. All times are on the machine's clock, in operating hours.
docs/methods.md gives the rules in full.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from reliability.stats.samples import Lives, MaskedFailure


class Event(NamedTuple):
    """`number` slots failed, were renewed, or both. A renewal of the assembly above is a renewal with no failure."""

    hours: float
    failed: bool
    renewed: bool
    number: int
    first_slot: int | None  # from 0; None if nobody said which
    source: object = None


class Life(NamedTuple):
    """`number` parts, watched from age `entry` until they failed or were suspended at `age`."""

    age: float
    failed: bool
    number: int
    entry: float
    source: object = None  # that of the event that ended it; None if still running
    born: float = 0.0


class Masked(NamedTuple):
    failure: MaskedFailure
    source: object
    born: tuple[float, ...]  # of each age


@dataclass
class LifeData:
    lives: list[Life] = field(default_factory=list)
    masked: list[Masked] = field(default_factory=list)

    def extend(self, other: "LifeData") -> None:
        self.lives += other.lives
        self.masked += other.masked

    def only(self, counts: Callable[[object], bool]) -> "LifeData":
        """One way of failing: a failure whose source does not count becomes a suspension."""
        lives = [life if not life.failed or counts(life.source) else life._replace(failed=False) for life in self.lives]
        return LifeData(lives, [masked for masked in self.masked if counts(masked.source)])

    def split_at(self, hours: float) -> "tuple[LifeData, LifeData]":
        """The parts fitted before `hours`, and those since. A masked failure goes with most of its candidates."""
        sides = LifeData(), LifeData()
        for life in self.lives:
            sides[life.born >= hours].lives.append(life)
        for failure, source, born in self.masked:
            candidates = list(zip(failure.ages, failure.weights, born, strict=True))
            since = 2 * sum(weight for _, weight, at in candidates if at >= hours) > sum(failure.weights)
            ages, weights, kept = zip(*(one for one in candidates if (one[2] >= hours) == since), strict=True)
            sides[since].masked.append(Masked(MaskedFailure(ages, weights, failure.count), source, kept))
        return sides

    def sample(self) -> Lives:
        ages, failed, counts, entries = list(zip(*self.lives, strict=True))[:4] or [(), (), (), ()]
        return Lives.of(ages, failed, counts, entries, (masked.failure for masked in self.masked))


def life_data(
    slots: int, events: Sequence[Event], *, start: float, end: float, earlier: Sequence[Event] = ()
) -> LifeData:
    """The lives between `start`, when records begin, and `end`. Events come in order; `earlier` ones only tell ages."""
    if not events and not earlier:
        return LifeData([Life(end, False, slots, 0.0)] if start == 0 < end else [])
    position = _Position(slots, start)
    for event in earlier:
        position.learn_age(event)
    for event in events:
        position.apply(event)
    position.record(range(slots), end, failed=False, source=None)
    return position.data


def named_slots(event: Event, slots: int) -> range | None:
    if event.number >= slots:
        return range(slots)
    return None if event.first_slot is None else range(event.first_slot, min(slots, event.first_slot + event.number))


class _Position:
    def __init__(self, slots: int, start: float) -> None:
        self.data = LifeData()
        self.slots = slots
        self.born: list[float | None] = [0.0 if start == 0 else None] * slots  # None: age unknown
        self.watched_from = [start] * slots
        # After a free choice the ages are known, but not which slot has which.
        self.shuffled = False
        # Once the ages are lost, nothing counts until every slot is renewed.
        self.closed = False

    def learn_age(self, event: Event) -> None:
        if event.renewed:
            named = named_slots(event, self.slots)
            for slot in named or range(self.slots):
                self.born[slot] = event.hours if named else None

    def apply(self, event: Event) -> None:
        named = named_slots(event, self.slots)
        if named is None or (self.shuffled and len(named) < self.slots):
            self._apply_blind(event)
            if not self.closed or named is None:
                return
        self._end_lives(named, event)

    def record(self, slots: Iterable[int], hours: float, *, failed: bool, source: object) -> None:
        if self.closed:
            return
        spans: dict[tuple[float, float], int] = {}  # several times as quick as a Counter
        for slot in slots:
            if (born := self.born[slot]) is not None:
                span = born, self.watched_from[slot]
                spans[span] = spans.get(span, 0) + 1
        for (born, watched_from), count in spans.items():
            # A part dead on fitting has no age to fit, and a suspension with no exposure says nothing.
            if hours > born and (hours > watched_from or failed):
                entry = min(watched_from, hours) - born
                self.data.lives.append(Life(hours - born, failed, count, entry, source, born))

    def _end_lives(self, slots: Sequence[int], event: Event) -> None:
        self.record(slots, event.hours, failed=event.failed, source=event.source)
        for slot in slots:
            self.watched_from[slot] = max(event.hours, self.watched_from[slot])
            if event.renewed:
                self.born[slot] = event.hours
        if self.closed and None not in self.born:
            self.closed, self.watched_from = False, [event.hours] * self.slots
        self.shuffled = self.shuffled and len(set(self.born)) > 1

    def _apply_blind(self, event: Event) -> None:
        """The event hit some of the slots, and which ones is not known. The oldest is never assumed."""
        if self.closed or None in self.born:
            if event.renewed or not self.closed:
                self._close(event)
            return
        # A part fitted at this very hour is not a candidate: two cards of one moment are two old parts.
        worn = {
            slot: event.hours - born for slot, born in enumerate(self.born) if born is not None and born < event.hours
        }
        ages = Counter(worn.values())
        if len(ages) == 1 and len(worn) >= event.number and (event.failed or len(worn) == self.slots):
            self.shuffled = self.shuffled or event.renewed
            self._end_lives(list(worn)[: event.number], event)
        elif ages:
            if event.failed:
                born = {age: self.born[slot] or 0.0 for slot, age in worn.items()}
                failure = MaskedFailure(tuple(ages), tuple(ages.values()), event.number)
                self.data.masked.append(Masked(failure, event.source, tuple(born[age] for age in ages)))
            if event.renewed:
                self._close(event)

    def _close(self, event: Event) -> None:
        self.record(range(self.slots), event.hours, failed=False, source=event.source)
        self.born = [None] * self.slots
        self.closed, self.shuffled = True, False
