from datetime import UTC, datetime, timedelta

import pytest

from maintenance.clock import Clock, Spans
from maintenance.logbook import Logbook, ReadingRow, ReplacementRow

START = datetime(2025, 1, 1, tzinfo=UTC)


def at(hours):
    return START + timedelta(hours=hours)


def test_hours_of_many_entries():
    """Two readings share hour 100. The entry at hour 250 has a figure of its own, and the last goes by mean use."""
    readings = [ReadingRow(1, at(100), 50, None), ReadingRow(2, at(100), 60, None), ReadingRow(3, at(200), 80, None)]
    moments = [(0, None), (40, None), (100, None), (150, None), (250, 100), (300, None)]
    rows = [ReplacementRow(pk, at(hours), meter, 1, None) for pk, (hours, meter) in enumerate(moments)]
    clock = Clock(Logbook(START, readings=readings, replacements=rows), at(1000))
    found = clock.hours_of_each(rows, clock.times([row.at for row in rows])).tolist()
    assert found == pytest.approx([0, 20, 50, 70, 100, 120])
    assert found == [clock.hours_of(row) for row in rows]


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [(0, 99, 14), (12, 13, 1), (16, 19, 0), (14, 21, 2), (22, 31, 4), (40, 50, 0), (13, 12, 0)],
)
def test_stopped_hours_within_a_period(start, end, hours):
    assert Spans([(10, 14), (12, 15), (20, 25), (30, 34)]).within(start, end) == hours
