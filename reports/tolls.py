"""Sharing out a machine's stopped time and its costs among its records, day by day.

The rules are those of `reliability.evidence.uptime`, and the tolls add up to its figures. What they add is whose hour
each one is: a planned stop's before a failure's, and otherwise that of whichever began first.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, tzinfo
from typing import NamedTuple

from maintenance.clock import Clock
from maintenance.logbook import CardRow, RepairRow, ReplacementRow
from reports.periods import DAY, midnight

Span = tuple[float, float]


class TollRow(NamedTuple):
    kind: str
    record: int
    part: int
    defect: int
    day: date
    opens: bool
    starts: float
    ends: float
    planned_stop_hours: float = 0.0
    failure_stop_hours: float = 0.0
    failures: int = 0
    timed_repairs: int = 0
    repair_hours: float = 0.0
    untimed_repairs: int = 0
    corrective_cost: float = 0.0
    preventive_cost: float = 0.0
    downtime_cost: float = 0.0
    unpriced_records: int = 0
    unpriced_hours: float = 0.0


@dataclass(frozen=True)
class Costs:
    """By record id. None where it is not known."""

    cards: Mapping[int, float | None]
    repairs: Mapping[int, float | None]
    replacements: Mapping[int, float | None]
    hour_down: float | None


class Tolls:
    def __init__(self, clock: Clock, zone: tzinfo, costs: Costs) -> None:
        self._clock, self._zone, self._costs = clock, zone, costs
        self._recorded_from = clock.time(clock.logbook.recorded_from)

    def __iter__(self) -> Iterator[TollRow]:
        clock, book = self._clock, self._clock.logbook
        planned = self._first_come((row.pk, row.at, clock.time(row.ended_at)) for row in book.repairs if row.ended_at)
        failed = self._first_come(
            (card.pk, card.at, clock.time(card.restored_at) if card.restored_at else clock.present)
            for card in book.cards
            if card.effect == "stopped" and (card.restored_at or card.still_down)
        )
        for repair in book.repairs:
            own = self._preventive("repair", repair, 0, self._costs.repairs)
            yield from self._spread(own, [planned[repair.pk]] if repair.pk in planned else [])
        for card in book.cards:
            spans = _outside(failed[card.pk], clock.planned_stops.merged) if card.pk in failed else ()
            yield from self._spread(self._failure(card), spans)
        for row in book.replacements:
            yield from self._spread(self._preventive("replacement", row, row.part_id, self._costs.replacements), ())

    def _first_come(self, stops: Iterable[tuple[int, datetime, float]]) -> dict[int, Span]:
        """What is left to each stop after those that began earlier, within the machine's records."""
        found, reach = {}, self._recorded_from
        for pk, at, ends in stops:
            start, end = max(self._clock.time(at), reach), min(ends, self._clock.present)
            if end > start:
                found[pk], reach = (start, end), end
        return found

    def _opening(self, kind: str, pk: int, at: datetime, part: int, defect: int = 0) -> TollRow:
        time = self._clock.time(at)
        return TollRow(kind, pk, part, defect, at.astimezone(self._zone).date(), True, time, time)

    def _preventive(
        self, kind: str, row: RepairRow | ReplacementRow, part: int, costs: Mapping[int, float | None]
    ) -> TollRow:
        cost = costs.get(row.pk)
        own = self._opening(kind, row.pk, row.at, part)
        return own._replace(preventive_cost=cost or 0.0, unpriced_records=int(cost is None))

    def _failure(self, card: CardRow) -> TollRow:
        own = self._opening("failure", card.pk, card.at, card.part_id or 0, card.defect_code_id or 0)
        cost, stopped = self._costs.cards.get(card.pk), card.effect == "stopped"
        restored = self._clock.time(card.restored_at) if stopped and card.restored_at else None
        return own._replace(
            failures=1,
            timed_repairs=int(restored is not None),
            repair_hours=0.0 if restored is None else restored - own.starts,
            untimed_repairs=int(stopped and restored is None),
            corrective_cost=cost or 0.0,
            unpriced_records=int(cost is None),
        )

    def _spread(self, own: TollRow, spans: Iterable[Span]) -> Iterator[TollRow]:
        """The record's own toll, which takes in its first stopped hours if they are of the same day, and the rest."""
        pieces = [piece for span in spans for piece in self._by_day(span)]
        if own.starts >= self._recorded_from:
            yield self._stopped(own, *pieces.pop(0)) if pieces and pieces[0][0] == own.day else own
        for piece in pieces:
            yield self._stopped(TollRow(*own[:5], False, own.starts, own.ends), *piece)

    def _by_day(self, span: Span) -> Iterator[tuple[date, float, float]]:
        start, end = span
        day = datetime.fromtimestamp(start * 3600, self._zone).date()
        while start < end:
            until = min(end, midnight(day + DAY, self._zone))
            if until > start:
                yield day, start, until
            day, start = day + DAY, max(start, until)

    def _stopped(self, toll: TollRow, day: date, start: float, end: float) -> TollRow:
        hours, hourly = end - start, self._costs.hour_down
        toll = toll._replace(day=day, starts=start, ends=end)
        if toll.kind != "failure":
            return toll._replace(planned_stop_hours=hours)
        unpriced = hours if hourly is None else 0.0
        return toll._replace(failure_stop_hours=hours, downtime_cost=hours * (hourly or 0), unpriced_hours=unpriced)


def _outside(span: Span, taken: Sequence[Span]) -> Iterator[Span]:
    start, end = span
    for first, last in taken:
        if first < end and last > start:
            if first > start:
                yield start, first
            start = last
    if end > start:
        yield start, end
