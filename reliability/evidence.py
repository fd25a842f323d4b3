"""Reading a machine's logbook as evidence: the events at each part's position, and how its time was spent."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from itertools import chain
from operator import attrgetter

from maintenance.clock import Clock
from maintenance.logbook import CardRow, ReplacementRow
from reliability.events import Node, events_by_machine
from reliability.stats import lifedata
from reliability.stats.availability import Uptime
from reliability.stats.lifedata import Event, LifeData
from reliability.stats.trend import History


class MachineEvidence:
    def __init__(self, clock: Clock, tree: Mapping[int, Node]) -> None:
        self.clock, self._tree = clock, tree
        recorded_from = clock.logbook.recorded_from
        self.start_hours = clock.hours_at(clock.time(recorded_from))
        self.operating_hours = clock.end_hours - self.start_hours
        self.cards = clock.logbook.cards[bisect_left(clock.logbook.cards, recorded_from, key=attrgetter("at")) :]
        self._renewed: dict[int, list[float | None]] = {}
        self._renewals: dict[int, list[tuple[Event, range | None]]] = {}

    def life_data(self, part_id: int, earlier: list[Event], recorded: list[Event]) -> LifeData:
        slots = self._tree[part_id].slots
        return lifedata.life_data(slots, recorded, start=self.start_hours, end=self.clock.end_hours, earlier=earlier)

    def history(self) -> History:
        """The machine's failures by its own age."""
        times = self.clock.failed_times[len(self.clock.failed_times) - len(self.cards) :]
        return History(self.start_hours, self.clock.end_hours, self.clock.hours_of_each(self.cards, times).tolist())

    def fitted_at(self, part_id: int) -> list[float]:
        """For planning: the clock at each slot's last renewal. One that names no slot gives none of them a new life.

        A part of unknown age is planned as if it were new when the records begin.
        """
        return [self.start_hours if hours is None else hours for hours in self._renewed_at(part_id)]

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

    @cached_property
    def _rows(self) -> dict[int | None, list[CardRow | ReplacementRow]]:
        found: dict[int | None, list[CardRow | ReplacementRow]] = defaultdict(list)
        for rows in (self.clock.logbook.cards, self.clock.logbook.replacements):
            for row in rows:
                found[row.part_id].append(row)
        return found

    def renewals(self, part_id: int) -> list[tuple[Event, range | None]]:
        """In order, the part's own and its assemblies', each with the slots that it renewed if they are known."""
        if part_id not in self._renewals:
            slots, events = self._tree[part_id].slots, chain(*events_by_machine([self.clock], self._tree, part_id)[0])
            self._renewals[part_id] = [(one, lifedata.named_slots(one, slots)) for one in events if one.renewed]
        return self._renewals[part_id]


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
    every, failed, restored = clock.logbook.cards, clock.failed_times, clock.restored_times
    cards = range(bisect_left(failed, start), bisect_left(failed, end))
    stops = [index for index in cards if every[index].effect == "stopped"]
    repairs = [ended - failed[index] for index in stops if (ended := restored[index]) is not None]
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
