"""From cards and replacements to the events at each part's position: its own, and those of the assemblies above it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from maintenance.clock import Clock
from maintenance.logbook import CardRow, ReplacementRow
from reliability.stats.batch import starts_of
from reliability.stats.lifedata import Event
from reliability.stats.lifetable import NOT_NAMED, Events, spread
from reliability.stats.samples import Flags, Ints


class Node(NamedTuple):
    """A part's place in its tree."""

    slots: int
    assembly_id: int | None


def tree_of(parts: Iterable[Any]) -> dict[int, Node]:
    return {part.pk: Node(part.slots, part.assembly_id) for part in parts}


def lineage(part_id: int, tree: Mapping[int, Node]) -> list[int]:
    """The part and its assemblies, the nearest first."""
    found = [part_id]
    while (above := tree[found[-1]].assembly_id) is not None:
        found.append(above)
    return found


@dataclass(frozen=True, eq=False)
class PartEvents:
    """Positions are numbered part by part, and within a part machine by machine."""

    events: Events
    in_time: Flags  # the part's own preventive replacement
    row: Ints  # the index in `rows`
    rows: list[CardRow | ReplacementRow]


def part_events(clocks: Sequence[Clock], tree: Mapping[int, Node], part_ids: Sequence[int]) -> PartEvents:
    """Of one moment, a part's failures come first, then its other events, then its assemblies'."""
    reach: dict[int, list[tuple[int, int, int]]] = defaultdict(list)  # by the row's part
    for index, part_id in enumerate(part_ids):
        for steps_up, owner in enumerate(lineage(part_id, tree)):
            reach[owner].append((index, steps_up, tree[part_id].slots // tree[owner].slots))
    rows, (machine, time, hours, earlier, owner_id, slot, number, replaced, is_card) = _entries(clocks, tree, reach)

    owners = sorted(reach)
    counts = np.array([len(reach[owner]) for owner in owners], dtype=np.int64)
    of_row = np.searchsorted(owners, owner_id)
    row, link = spread(starts_of(counts)[of_row], counts[of_row])
    # `each` is how many of the part sit in one slot of the row's part.
    part, up, each = np.array([one for owner in owners for one in reach[owner]], dtype=np.int64).reshape(-1, 3)[link].T
    failed = is_card[row] & (up == 0)
    position = part * len(clocks) + machine[row]
    # One slot number cannot place several failed parts.
    first_slot = np.where((slot > 0) & (number == 1), slot - 1, NOT_NAMED)[row]
    turn = (position * len(rows) + _moments(earlier, hours, time)[row]) * (up.max(initial=0) + 2) + up + ~failed
    kept = np.flatnonzero(failed | replaced[row])
    kept = kept[turn[kept].argsort(kind="stable")]
    row, each, first_slot = row[kept], each[kept], first_slot[kept]
    events = Events(
        position=position[kept],
        earlier=earlier[row],
        hours=hours[row],
        failed=failed[kept],
        renewed=replaced[row],
        number=each * number[row],
        first_slot=np.where(first_slot == NOT_NAMED, NOT_NAMED, first_slot * each),
    )
    return PartEvents(events, ~is_card[row] & (up[kept] == 0), row, rows)


def events_by_machine(
    clocks: Sequence[Clock], tree: Mapping[int, Node], part_id: int
) -> list[tuple[list[Event], list[Event]]]:
    """One part's events on each machine: those before its records begin, and those since."""
    found = part_events(clocks, tree, [part_id])
    sources = [found.rows[index] for index in found.row.tolist()]
    return [found.events.of(at, sources) for at in range(len(clocks))]


def _entries(
    clocks: Sequence[Clock], tree: Mapping[int, Node], owners: Mapping[int, Any]
) -> tuple[list[CardRow | ReplacementRow], list[Any]]:
    """The rows that name one of `owners`, and their columns. A replacement that names no slot renews them all."""
    rows: list[CardRow | ReplacementRow] = []
    times: list[float] = []
    numbers: list[int] = []
    replaced: list[bool] = []
    sizes, hours = [], [np.empty(0)]
    for clock in clocks:
        cards = [card for card in clock.logbook.cards if card.part_id in owners]
        replacements = [row for row in clock.logbook.replacements if row.part_id in owners]
        own: list[CardRow | ReplacementRow] = [*cards, *replacements]
        own_times = clock.times([row.at for row in own])
        hours.append(clock.hours_of_each(own, own_times))
        rows += own
        times += own_times
        numbers += [card.quantity for card in cards] + [1 if r.slot else tree[r.part_id].slots for r in replacements]
        replaced += [card.replaced for card in cards] + [True] * len(replacements)
        sizes += [len(cards), len(replacements)]
    machine, is_replacement = np.divmod(np.arange(len(sizes)).repeat(sizes), 2)
    time, recorded_from = np.array(times), np.array([clock.time(clock.logbook.recorded_from) for clock in clocks])
    whole = [[row.part_id for row in rows], [row.slot or 0 for row in rows], numbers]
    return rows, [
        *(machine, time, np.concatenate(hours), time < recorded_from[machine]),
        *np.array(whole, dtype=np.int64),
        *(np.array(replaced, dtype=bool), is_replacement == 0),
    ]


def _moments(earlier: Flags, hours: Any, time: Any) -> Ints:
    """Each row's rank: before the records or not, then by the clock, then by time. Rows of one moment share theirs."""
    order, rank = np.lexsort((time, hours, ~earlier)), np.zeros(len(time), dtype=np.int64)
    rank[order[1:]] = ((np.diff(hours[order]) != 0) | (np.diff(time[order]) != 0)).cumsum()
    return rank
