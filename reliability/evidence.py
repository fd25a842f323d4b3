"""Reading a machine's logbook as evidence: the events at each part's position, and how its time was spent."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any, NamedTuple

from maintenance.clock import Clock
from maintenance.logbook import CardRow, ReplacementRow
from reliability.stats import lifedata
from reliability.stats.availability import Uptime
from reliability.stats.lifedata import Event, LifeData
from reliability.stats.trend import History


class Node(NamedTuple):
    """A part's place in its tree."""

    slots: int
    assembly_id: int | None


def tree_of(parts: Iterable[Any]) -> dict[int, Node]:
    return {part.pk: Node(part.slots, part.assembly_id) for part in parts}


class MachineEvidence:
    def __init__(self, clock: Clock, tree: Mapping[int, Node]) -> None:
        self.clock, self._tree = clock, tree
        logbook = clock.logbook
        self._recorded_from = logbook.recorded_from
        self._start = clock.hours_at(clock.time(self._recorded_from))
        self.operating_hours = clock.end_hours - self._start
        self.cards = [card for card in logbook.cards if card.at >= self._recorded_from]
        self._all_recorded = all(row.at >= self._recorded_from for row in logbook.rows())
        self._events_known: dict[tuple[int, bool, int], list[tuple[datetime, Event]]] = {}
        self._renewed: dict[int, list[float | None]] = {}
        self._rows: dict[int, list[CardRow | ReplacementRow]] = defaultdict(list)
        for rows in (logbook.cards, logbook.replacements):
            for row in rows:
                if row.part_id:
                    self._rows[row.part_id].append(row)

    def life_data(self, part_id: int) -> LifeData:
        earlier, recorded = self._events(part_id)
        slots = self._tree[part_id].slots
        return lifedata.life_data(slots, recorded, start=self._start, end=self.clock.end_hours, earlier=earlier)

    def history(self) -> History:
        """The machine's failures by its own age."""
        return History(self._start, self.clock.end_hours, [self.clock.hours_of(card) for card in self.cards])

    def fitted_at(self, part_id: int) -> list[float]:
        """For planning: the clock at each slot's last renewal. One that names no slot gives none of them a new life.

        A part of unknown age is planned as if it were new when the records begin.
        """
        return [self._start if hours is None else hours for hours in self._renewed_at(part_id)]

    def _renewed_at(self, part_id: int) -> list[float | None]:
        if part_id not in self._renewed:
            slots, assembly_id = self._tree[part_id]
            above: list[float | None] = self._renewed_at(assembly_id) if assembly_id else [None]
            each = slots // len(above)
            found = self._renewed[part_id] = above.copy() if each == 1 else [at for at in above for _ in range(each)]
            for row in self._rows.get(part_id, ()):
                if renewed := _slots_renewed(row, slots):
                    hours = self.clock.hours_of(row)
                    for slot in renewed:
                        found[slot] = max(hours, found[slot] or 0)
        return self._renewed[part_id]

    def renewals(self, part_id: int) -> list[tuple[Event, range | None]]:
        """In order, the part's own and its assemblies', each with the slots that it renewed if they are known."""
        earlier, recorded = self._events(part_id)
        slots = self._tree[part_id].slots
        return [(event, lifedata.named_slots(event, slots)) for event in earlier + recorded if event.renewed]

    def _events(self, part_id: int) -> tuple[list[Event], list[Event]]:
        """Those before the records begin, and those since. Of one moment, failures come before renewals."""
        found = []
        owner: int | None = part_id
        while owner is not None:
            if owner in self._rows:
                found += self._events_at(owner, owner == part_id, self._tree[part_id].slots // self._tree[owner].slots)
            owner = self._tree[owner].assembly_id
        if not found:
            return [], []
        found.sort(key=lambda pair: (pair[1].hours, pair[0], not pair[1].failed))
        if self._all_recorded:
            return [], [event for _, event in found]
        return (
            [event for at, event in found if at < self._recorded_from],
            [event for at, event in found if at >= self._recorded_from],
        )

    def _events_at(self, owner: int, own: bool, each: int) -> list[tuple[datetime, Event]]:
        """Remembered, since all the parts of an assembly ask for its events."""
        if (owner, own, each) not in self._events_known:
            events = [(row.at, self._event(row, own=own, each=each)) for row in self._rows[owner]]
            self._events_known[owner, own, each] = [pair for pair in events if pair[1].failed or pair[1].renewed]
        return self._events_known[owner, own, each]

    def _event(self, row: CardRow | ReplacementRow, *, own: bool, each: int) -> Event:
        """`each` is how many of the part sit in one slot of the row's part."""
        hours = self.clock.hours_of(row)
        first = (row.slot - 1) * each if row.slot else None
        if isinstance(row, ReplacementRow):
            return Event(hours, False, True, each if row.slot else each * self._tree[row.part_id].slots, first, row)
        # One slot number cannot place several failed parts.
        return Event(hours, own, row.replaced, each * row.quantity, first if row.quantity == 1 else None, row)


def _slots_renewed(row: CardRow | ReplacementRow, slots: int) -> range | None:
    """None if it renewed none, or does not say which."""
    if isinstance(row, CardRow):
        if not row.replaced or (row.quantity < slots and (row.quantity > 1 or not row.slot)):
            return None
        if row.quantity >= slots:
            return range(slots)
    return range(row.slot - 1, min(row.slot, slots)) if row.slot else range(slots)


def uptime(clock: Clock, start: float = -math.inf, end: float = math.inf) -> Uptime:
    """The period from `start` up to `end`, cut to the machine's records and to the present."""
    start = max(start, clock.time(clock.logbook.recorded_from))
    every = clock.logbook.cards
    first, past = (bisect_left(every, edge, key=lambda card: clock.time(card.at)) for edge in (start, end))
    cards = every[first:past]
    stops = [card for card in cards if card.effect == "stopped"]
    repairs = [clock.time(card.restored_at) - clock.time(card.at) for card in stops if card.restored_at]
    until = max(start, min(end, clock.present))
    planned = clock.planned_stops.within(start, until)
    return Uptime(
        calendar_hours=until - start,
        planned_stop_hours=planned,
        failure_stop_hours=max(0.0, clock.all_stops.within(start, until) - planned),
        operating_hours=max(0.0, clock.hours_at(end) - clock.hours_at(start)),
        failures=len(cards),
        timed_repairs=len(repairs),
        repair_hours=sum(repairs),
        untimed_repairs=len(stops) - len(repairs),
    )
