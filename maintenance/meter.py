"""From what hour meters showed to a machine's true running hours."""

from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from maintenance.logbook import Logbook, ReadingRow, Row

# A reading with a date alone may have been taken up to a day later than its time says.
SLACK_HOURS = 24


class Figure(NamedTuple):
    at: datetime
    hours: float  # since new, across changes of meter
    row: Row | None  # None for the zero at entry into service


def figures(logbook: Logbook) -> list[Figure]:
    """Every figure read off the meter, on any kind of entry, in order. The first is the zero at `in_service`."""
    found = [Figure(logbook.in_service, 0.0, None)]
    offset = 0.0
    shown = [(row.at, _changes_meter(row), row.meter, row) for row in logbook.rows() if row.meter is not None]
    for at, _, meter, row in sorted(shown, key=lambda item: item[:3]):
        found.append(Figure(at, meter + offset, row))
        if isinstance(row, ReadingRow) and row.new_meter is not None:
            offset += meter - row.new_meter
    return found


def impossible_steps(logbook: Logbook) -> Iterator[tuple[Figure, Figure]]:
    """Neighbouring figures between which the meter fell, or outran the calendar."""
    for earlier, later in pairwise(figures(logbook)):
        elapsed = (later.at - earlier.at).total_seconds() / 3600
        if not -1e-6 <= later.hours - earlier.hours <= elapsed + SLACK_HOURS:
            yield earlier, later


def _changes_meter(row: Row) -> bool:
    return isinstance(row, ReadingRow) and row.new_meter is not None
