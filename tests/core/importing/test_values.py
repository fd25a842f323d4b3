"""A number or a time is read back as it was written, or refused; never as another."""

from datetime import datetime
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.files.values import Habits, date_order_of, decimal_mark_of, read_flag, read_number, read_time

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)
amounts = st.builds(
    lambda whole, places: Decimal(whole).scaleb(-places), st.integers(-(10**9), 10**9), st.integers(0, 4)
)
MARKS = [(".", ""), (".", ","), (".", " "), (".", "'"), (",", ""), (",", "."), (",", "\N{NARROW NO-BREAK SPACE}")]
times = st.datetimes(datetime(1970, 1, 1), datetime(2060, 1, 1)).map(lambda at: at.replace(second=0, microsecond=0))
SHAPES = {
    "%Y-%m-%d %H:%M": "",
    "%Y/%m/%d %I:%M %p": "",
    "%d %b %Y %H:%M": "",
    "%d-%b-%y %H:%M:%S": "",
    "%A, %B %d, %Y %I:%M%p": "",
    "%d.%m.%Y %H:%M": "dmy",
    "%d/%m/%y %H:%M": "dmy",
    "%m/%d/%Y %H:%M": "mdy",
    "%m-%d-%Y %H:%M": "mdy",
}


def read_or_refuse(read, cell, habits):
    try:
        return read(cell, habits)
    except ValueError as error:
        assert "could be" in str(error)
        return None


@seeded
@given(st.lists(amounts, min_size=1, max_size=4), st.sampled_from(MARKS))
def test_numbers(column, marks):
    cells = [f"{value:,f}".translate({ord("."): marks[0], ord(","): marks[1]}) for value in column]
    assert [Decimal(read_number(cell, Habits(marks[0]))) for cell in cells] == column
    habits = Habits(decimal_mark_of(cells, ";"))
    for cell, value in zip(cells, column, strict=True):
        assert Decimal(read_or_refuse(read_number, cell, habits) or value) == value


@seeded
@given(st.lists(times, min_size=1, max_size=4), st.sampled_from(sorted(SHAPES)))
def test_times(column, shape):
    cells = [at.strftime(shape) for at in column]
    assert [read_time(cell, Habits(date_order=SHAPES[shape])) for cell in cells] == column
    habits = Habits(date_order=date_order_of(cells))
    for cell, at in zip(cells, column, strict=True):
        assert read_or_refuse(read_time, cell, habits) in (at, None)


@seeded
@given(st.text("0123456789.,-/: +eETZapm٣²", max_size=20))
def test_any_other_text_is_read_or_refused_in_words(cell):
    for read in (read_number, read_time):
        try:
            read(cell, Habits("", "dmy"))
        except ValueError as error:
            assert str(error).startswith("“")


@pytest.mark.parametrize("cell", ["-1", "0.1", "1/0", "maybe"])
def test_a_flag_is_not_made_out_of_something_else(cell):
    with pytest.raises(ValueError, match="neither yes nor no"):
        read_flag(cell)
