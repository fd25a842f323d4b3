"""Sharing out a machine's stopped time and its costs among its records, month by month.

The rules are those of `reliability.evidence.uptime`, and the tolls add up to its figures. What they add is whose hour
each one is: a planned stop's before a failure's, and otherwise that of whichever began first.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from math import nan
from typing import Any

import numpy as np

from maintenance.clock import Clock
from reliability.stats.samples import Floats
from reports.layouts import FAILURE, REPAIR, REPLACEMENT, Rows
from reports.periods import Period

Span = tuple[float, float]
Toll = tuple[Any, ...]  # the columns of `layouts.TOLL`


@dataclass(frozen=True)
class Costs:
    """By record id. NaN where it is not known."""

    cards: Mapping[int, float]
    repairs: Mapping[int, float]
    replacements: Mapping[int, float]
    hour_down: float


class Tolls:
    """One machine's. `month_starts` are the site's, and reach past the clock's present."""

    def __init__(
        self, machine_id: int, clock: Clock, zone: tzinfo, month_starts: Sequence[float], now: datetime
    ) -> None:
        self._machine, self._clock, self._zone, self._month_starts = machine_id, clock, zone, month_starts
        self._recorded_from, self._now = clock.time(clock.logbook.recorded_from), clock.time(now)
        self.single: list[Toll] = []
        self.split: list[Toll] = []

    def share_out(self, costs: Costs) -> None:
        clock, book, machine, hourly = self._clock, self._clock.logbook, self._machine, costs.hour_down
        time, taken = clock.time, clock.planned_stops.merged
        planned = self._first_come((row.pk, time(row.at), time(row.ended_at)) for row in book.repairs if row.ended_at)
        failed = self._first_come(clock.failure_stops)
        for repair in book.repairs:
            spans = [planned[repair.pk]] if repair.pk in planned else []
            whose: Toll = machine, REPAIR, repair.pk, 0, 0, 0.0
            self._add(whose, repair.at, time(repair.at), spans, (costs.repairs[repair.pk], False, nan))
        for card, start, end in zip(book.cards, clock.failed_times, clock.restored_times, strict=True):
            stopped = card.effect == "stopped"
            length = end - start if stopped and end is not None else nan
            whose = machine, FAILURE, card.pk, card.part_id or 0, card.defect_code_id or 0, hourly
            spans = _outside(failed[card.pk], taken) if card.pk in failed else []
            self._add(whose, card.at, start, spans, (costs.cards[card.pk], stopped, length))
        for row in book.replacements:
            whose = machine, REPLACEMENT, row.pk, row.part_id, 0, 0.0
            self._add(whose, row.at, time(row.at), [], (costs.replacements[row.pk], False, nan))

    def _first_come(self, stops: Iterable[tuple[int, float, float]]) -> dict[int, Span]:
        """What is left to each stop after those that began earlier, within the machine's records."""
        found, reach, present = {}, self._recorded_from, self._clock.present
        for pk, starts, ends in stops:
            start, end = max(starts, reach), min(ends, present)
            if end > start:
                found[pk], reach = (start, end), end
        return found

    def _add(self, whose: Toll, at: datetime, time: float, spans: list[Span], carried: Toll) -> None:
        """The record's own toll, which takes in the stopped hours that follow at once, and any others."""
        end, found = time, []
        pieces = self._by_month(spans) if spans else spans
        if time >= self._recorded_from:
            end = pieces.pop(0)[1] if pieces and pieces[0][0] == time else time
            found.append((*whose, at.astimezone(self._zone).toordinal(), time, end, True, *carried))
        for start, end in pieces:
            day = datetime.fromtimestamp(round(start * 3600, 3), self._zone).toordinal()
            found.append((*whose, day, start, end, False, 0.0, False, nan))
        (self.split if pieces or end > self._now else self.single).extend(found)

    def _by_month(self, spans: Iterable[Span]) -> list[Span]:
        found, edges = [], self._month_starts
        for start, end in spans:
            for edge in edges[bisect_right(edges, start) : bisect_left(edges, end)]:
                found.append((start, edge))
                start = edge
            found.append((start, end))
        return found


def _outside(span: Span, taken: Sequence[Span]) -> list[Span]:
    (start, end), found = span, []
    for first, last in taken[max(0, bisect_left(taken, (start,)) - 1) : bisect_left(taken, (end,))]:
        if first > start:
            found.append((start, first))
        start = max(start, last)
    return [*found, (start, end)] if end > start else found


def cut(tolls: Rows, period: Period, starts: Floats | float, ends: Floats | float) -> Rows:
    """What lies in the period, which `starts` and `ends` for each toll at its own site's time."""
    first, day = period.start.toordinal(), tolls["day"]
    opens = tolls["opens"] & (day >= first) & (day < period.end.toordinal())
    since, until = np.maximum(tolls["starts"], starts), np.minimum(tolls["ends"], ends)
    kept = np.flatnonzero(opens | (until > since))
    found = tolls.take(kept)
    found["opens"], found["day"] = opens[kept], np.maximum(day, first)[kept]
    found["starts"], found["ends"] = since[kept], np.maximum(since, until)[kept]
    return found


def figures(tolls: Rows) -> dict[str, Floats]:
    """What each toll adds to the fields of `Sums`."""
    opens, failure, hours = tolls["opens"].copy(), tolls["kind"] == FAILURE, tolls["ends"] - tolls["starts"]
    (cost, unpriced), (hourly, no_hourly) = _known(tolls["cost"]), _known(tolls["hourly"])
    repair_hours, untimed = _known(tolls["repair_hours"])
    failures, timed, failure_hours = opens & failure, opens & ~untimed, hours * failure
    return {
        "planned_stop_hours": hours - failure_hours,
        "failure_stop_hours": failure_hours,
        "failures": failures,
        "timed_repairs": timed,
        "repair_hours": repair_hours * timed,
        "untimed_repairs": opens & tolls["stopped"] & untimed,
        "corrective_cost": cost * failures,
        "preventive_cost": cost * (opens & ~failure),
        "downtime_cost": failure_hours * hourly,
        "unpriced_records": opens & unpriced,
        "unpriced_hours": failure_hours * no_hourly,
    }


def _known(amounts: Floats) -> tuple[Floats, Any]:
    """With 0 for those that are not known, and which those are."""
    unknown = np.isnan(amounts)
    return np.where(unknown, 0.0, amounts), unknown
