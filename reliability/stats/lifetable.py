"""The life data of many positions at once, in columns. It gives what `lifedata.life_data` gives for each.

Where every event names its slots, each slot has a history of its own, and all of those are followed together in NumPy.
Any other position goes through `life_data`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from itertools import pairwise
from typing import Any

import numpy as np

from reliability.stats.batch import starts_of
from reliability.stats.lifedata import Event, life_data
from reliability.stats.samples import Flags, Floats, Ints, Lives, MaskedFailure

NOT_NAMED = STILL_RUNNING = -1
# With more slots, a row for each costs more than `life_data`, which counts those of one age together.
MOST_SINGLE_SLOTS = 32


@dataclass(frozen=True, eq=False)
class Positions:
    slots: Ints
    start: Floats  # the clock when records begin
    end: Floats


@dataclass(frozen=True, eq=False)
class Events:
    """The fields of `Event`, by position and then in order. `earlier` ones are from before the records begin."""

    position: Ints
    earlier: Flags
    hours: Floats
    failed: Flags
    renewed: Flags
    number: Ints
    first_slot: Ints

    def of(self, position: int, sources: Sequence[Any]) -> tuple[list[Event], list[Event]]:
        """One position's earlier and recorded events. `sources` has one for each event of the table."""
        first, past = self.position.searchsorted([position, position + 1]).tolist()
        columns = [column[first:past].tolist() for column in (self.hours, self.failed, self.renewed, self.number)]
        slots = [None if slot == NOT_NAMED else slot for slot in self.first_slot[first:past].tolist()]
        found, earlier = list(map(Event, *columns, slots, sources[first:past])), int(self.earlier[first:past].sum())
        return found[:earlier], found[earlier:]


@dataclass(frozen=True, eq=False)
class LifeRows:
    """The fields of `Life`, by position."""

    position: Ints
    age: Floats
    failed: Flags
    number: Ints
    entry: Floats
    event: Ints  # the index of the one that ended it, or STILL_RUNNING


@dataclass(frozen=True, eq=False)
class LifeTable:
    lives: LifeRows
    masked: list[tuple[int, MaskedFailure]]  # by position

    def pooled(self, groups: int, each: int) -> Iterator[Lives]:
        """A sample for each run of `each` positions."""
        lives, masked = self.lives, [list[MaskedFailure]() for _ in range(groups)]
        for position, failure in self.masked:
            masked[position // each].append(failure)
        edges = pairwise(lives.position.searchsorted(np.arange(groups + 1) * each).tolist())
        for (first, past), own in zip(edges, masked, strict=True):
            rows = slice(first, past)
            yield Lives(lives.age[rows], lives.failed[rows], lives.number[rows], lives.entry[rows], tuple(own))


def life_table(positions: Positions, events: Events) -> LifeTable:
    blind = (events.first_slot == NOT_NAMED) & (events.number < positions.slots[events.position])
    apart = positions.slots > MOST_SINGLE_SLOTS
    apart[events.position[blind]] = True
    together = _slot_by_slot(positions, events, ~apart)
    if not apart.any():
        return LifeTable(together, [])
    rows, masked = [], []
    for at in np.flatnonzero(apart).tolist():
        earlier, recorded = events.of(at, range(len(events.position)))
        start, end = float(positions.start[at]), float(positions.end[at])
        data = life_data(int(positions.slots[at]), recorded, start=start, end=end, earlier=earlier)
        rows += [(at, *life[:4], STILL_RUNNING if life.source is None else life.source) for life in data.lives]
        masked += [(at, one.failure) for one in data.masked]
    columns = [getattr(together, field.name) for field in fields(LifeRows)]
    more = np.array(rows, dtype=float).reshape(-1, len(columns)).T
    joined = [np.append(column, extra.astype(column.dtype)) for column, extra in zip(columns, more, strict=True)]
    order = joined[0].argsort(kind="stable")
    return LifeTable(LifeRows(*(column[order] for column in joined)), masked)


def spread(first: Ints, count: Ints) -> tuple[Ints, Ints]:
    """For runs of `count` numbers from `first`: the run of each number, and the number."""
    run = np.arange(len(count), dtype=np.int64).repeat(count)
    offsets: Ints = first - starts_of(count)
    return run, np.arange(len(run), dtype=np.int64) + offsets[run]


def _slot_by_slot(positions: Positions, events: Events, chosen: Flags) -> LifeRows:
    """Each slot gets a row for its beginning, one for each of its events, and one for the end of the record."""
    slots = np.where(chosen, positions.slots, 0)
    position = np.arange(len(slots)).repeat(slots)  # of each slot
    size = slots[events.position]
    first = np.where(events.number >= size, 0, events.first_slot)
    event, slot = spread(starts_of(slots)[events.position] + first, np.clip(size - first, 0, events.number))
    every, start = np.arange(len(position)), positions.start[position]
    order = np.concatenate([every, slot, every]).argsort(kind="stable")

    def column(beginning: Any, own: Any, end: Any) -> Any:
        edges = (np.broadcast_to(edge, every.shape) for edge in (beginning, end))
        return np.concatenate([next(edges), own[event], next(edges)])[order]

    at = column(position, events.position, position)
    hours = column(np.where(start == 0, 0, np.nan), events.hours, positions.end[position])  # NaN: age unknown
    recorded, failed = column(False, ~events.earlier, True), column(False, events.failed, False)
    renewal = np.maximum.accumulate(np.where(column(True, events.renewed, False), np.arange(len(at)), 0))
    born = np.roll(hours[renewal], 1)
    watched_from = np.roll(np.where(recorded, np.maximum(hours, positions.start[at]), positions.start[at]), 1)
    # As in `life_data`: a part dead on fitting has no age, and a suspension with no exposure says nothing.
    kept = np.flatnonzero(recorded & (hours > born) & ((hours > watched_from) | failed))
    hours, born = hours[kept], born[kept]
    return LifeRows(
        position=at[kept],
        age=hours - born,
        failed=failed[kept],
        number=np.ones(len(kept), dtype=np.int64),
        entry=np.minimum(watched_from[kept], hours) - born,
        event=column(STILL_RUNNING, np.arange(len(events.position)), STILL_RUNNING)[kept],
    )
