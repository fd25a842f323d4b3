"""The kinds of sheet, and the columns of their rows.

A row in the database for each record would cost a page on a large fleet seconds. A sheet holds a site's rows of one
kind for a month or a year as one NumPy array. Times are the clock's hours since 1970, days are the site's own as
`date.toordinal` numbers them, and an amount that is not known is NaN.

Changing a row's columns needs a migration that deletes the sheets; the recompute makes them again.
"""

import zlib
from binascii import a2b_base64, b2a_base64
from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reports.sums import NAMES

Rows = NDArray[Any]


class Layout(NamedTuple):
    kind: str
    row: np.dtype[Any]
    months: int = 1  # to a sheet: 1; 12, for which a row needs a `day`; or 0 for one sheet whatever the date

    def start_for(self, day: date) -> date:
        """Of the sheet that holds the day."""
        return date(day.year, day.month if self.months == 1 else 1, 1) if self.months else date.min

    def join(self, sheets: Iterable[bytes | memoryview]) -> Rows:
        return np.frombuffer(b"".join(sheets), self.row)


def pack(rows: Rows) -> str:
    """As text, which a backup carries between databases. PostgreSQL would be slower to compress it, and gain less."""
    return b2a_base64(zlib.compress(rows.tobytes(), 1), newline=False).decode()


def unpack(packed: str) -> bytes:
    return zlib.decompress(a2b_base64(packed))


def rows_of(row: np.dtype[Any], **columns: Any) -> Rows:
    found = np.zeros(max(len(values) for values in columns.values() if np.ndim(values)), row)
    for name, values in columns.items():
        found[name] = values
    return found


def _row(**columns: Any) -> np.dtype[Any]:
    return np.dtype(list(columns.items()))


_ID, _DAY, _COUNT, _NUMBER, _FLAG = "<u4", "<i4", "<u4", "<f8", "?"
_SUMS = (_NUMBER, len(NAMES))

# What happened. Everything else about a period is a summary of these.

# What one card, repair or replacement took in one month: see `reports.tolls`.
TOLL = _row(
    machine=_ID,
    kind="u1",
    record="<i8",
    part=_ID,  # 0 for none
    defect=_ID,
    hourly=_NUMBER,  # the cost of an hour down
    day=_DAY,
    starts=_NUMBER,  # of its stopped time
    ends=_NUMBER,
    opens=_FLAG,  # It has the record's own moment, and so carries the columns below.
    cost=_NUMBER,
    stopped=_FLAG,  # a failure that stopped the machine
    repair_hours=_NUMBER,
)
RECORD_KINDS = ("failure", "repair", "replacement")
FAILURE, REPAIR, REPLACEMENT = range(3)
# Most records have a single toll that is over, and lie on the sheets of their kind. The others can reach over a
# month's edge or past the present moment, so they are always cut to the period that is asked for.
SINGLE_TOLLS = tuple(Layout(kind, TOLL) for kind in RECORD_KINDS)
SPLIT_TOLLS = Layout("split", TOLL, months=12)
# The machines' clocks, in stretches of even pace. `recorded` is false after retirement.
COURSE = Layout("course", _row(machine=_ID, day=_DAY, starts=_NUMBER, ends=_NUMBER, hours=_NUMBER, recorded=_FLAG))

# Summaries of whole months: see `reports.summaries`.

# Each machine's sums from its beginning up to the sheet's first day. The closing ones hold from that day on.
BALANCES = Layout("balances", _row(machine=_ID, sums=_SUMS))
CLOSING_BALANCES = Layout("closing balances", BALANCES.row)
# A month's sums: a row for each machine that was idle, and one with `idle` 0 for all the others.
MONTHS = Layout("months", _row(day=_DAY, idle=_ID, sums=_SUMS), months=12)
CAUSE_FIGURES = ("failures", "failure_stop_hours", "corrective_cost", "downtime_cost")
_CAUSE = {"subject": _ID, "failures": _COUNT, **dict.fromkeys(CAUSE_FIGURES[1:], _NUMBER)}
CAUSES = {"part": Layout("parts", _row(**_CAUSE)), "defect": Layout("defects", _row(day=_DAY, **_CAUSE), months=12)}
# A month's records with a single toll: their sums, and for each order of the list the one that comes first.
_TALLY = _row(day=_DAY, site=_ID, records=_COUNT, sums=_SUMS, top_size=(_NUMBER, 4), top_key=("<i8", 4))


def tallies(show: str) -> Layout:
    return Layout(f"tallies {show}".strip(), _TALLY, months=12)


# The store as it is today.

STORE_FIGURES = ("value", "unpriced", "under_minimum", "short", "surplus", "dead", "to_order", "order_value")
STORE = Layout(
    "store", _row(site=_ID, **{name: _NUMBER if "value" in name else _COUNT for name in STORE_FIGURES}), months=0
)
UNDER_MINIMUM = Layout("under minimum", _row(site=_ID, item=_ID, missing=_NUMBER, price=_NUMBER), months=0)
# Items of which the plan needs more than there are, from `day`. `hourly` is the dearest hour down that one can cause.
SHORTAGES = Layout(
    "shortages", _row(site=_ID, item=_ID, day=_DAY, demand=_NUMBER, lead_days=_NUMBER, hourly=_NUMBER), months=0
)
