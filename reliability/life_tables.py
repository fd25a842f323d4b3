"""Reading tables of lives, and of repairable machines' failures, for a study."""

import math
import re
from collections import defaultdict
from collections.abc import Collection

from django.utils.translation import gettext as _

from core.calculators.fields import HUGE
from core.files.base import Cell, FileProblem
from core.files.reader import Sheet, read_columns
from core.files.values import Habits, decimal_mark_of, read_flag, read_number
from core.language import retell
from core.text import exact
from reliability.stats.samples import Intervals, Lives
from reliability.stats.trend import History

MOST_PASTED_ROWS = 20_000
_LIVES = ("time", "status", "count", "entry")
_INTERVALS = ("lower", "upper", "count")
_WHEN_EMPTY = {"count": 1.0, "entry": 0.0, "upper": math.inf}
_STATUS_WORDS = {"f": 1.0, "failed": 1.0, "failure": 1.0, "s": 0.0, "suspended": 0.0, "censored": 0.0}


def read_lives(content: bytes, *, encoding: str = "", decimal_mark: str = "", sheet: str = "") -> Lives | Intervals:
    """`time,status[,count][,entry]` or `lower,upper[,count]`. Raises FileProblem, naming the row."""
    required = [_LIVES[:2], _INTERVALS[:2]]
    table = read_columns(content, known={*_LIVES, *_INTERVALS}, required=required, encoding=encoding, name=sheet)
    return _lives_in(table, decimal_mark)


def _lives_in(table: Sheet, decimal_mark: str = "") -> Lives | Intervals:
    habits = _habits(table, table.columns, decimal_mark)
    try:
        if {*_LIVES[:2]} <= {*table.columns}:
            time, status, count, entry = (_column(table, name, habits) for name in _LIVES)
            return Lives.of(time, status, count, entry)
        return Intervals.of(*(_column(table, name, habits) for name in _INTERVALS))
    except ValueError as error:
        # The sample counts its own rows; the user counts the file's.
        message = re.sub(r"^Row (\d+)", lambda found: f"Row {table.lines[int(found[1]) - 1][0]}", str(error))
        raise FileProblem(retell(message)) from error


def read_pasted_lives(text: str) -> Lives | Intervals:
    """As `read_lives`; and a bare column of times is so many failures."""
    lives = _pasted(text)
    if lives.longest > HUGE:
        raise FileProblem(_("A time is over %(most)s. Use a larger unit.") % {"most": exact(HUGE)})
    return lives


def _pasted(text: str) -> Lives | Intervals:
    if text.count("\n") > MOST_PASTED_ROWS:
        raise FileProblem(
            _("There are over %(most)s rows. `remont fit` takes more.") % {"most": exact(MOST_PASTED_ROWS)}
        )
    first = text.strip().partition("\n")[0]
    if not first or re.search(r"[^\W\deE]", first):
        return read_lives(text.encode(errors="replace"))
    lines = text.strip().splitlines() if "\n" in text.strip() else first.split()
    if any(re.search(r"\d[\t; ]+\d{1,2}\s*$|\t|,\d\s*$|,.*,", line) for line in lines):
        raise FileProblem(_("Add a header row that names the columns: time and status, or lower, upper and count."))
    rows = [(number, (line.strip(), "1")) for number, line in enumerate(lines, start=1) if line.strip()]
    return _lives_in(Sheet({"time": 0, "status": 1}, list(rows), delimiter="\t"))


def as_csv(data: Lives | Intervals) -> str:
    if isinstance(data, Lives):
        header, columns = _LIVES, [data.time, data.failed, data.count, data.entry]
    else:
        header, columns = _INTERVALS, [data.lower, data.upper, data.count]  # type: ignore[assignment]
    rows = (
        ",".join("" if value == math.inf else f"{float(value):.15g}" for value in row)
        for row in zip(*columns, strict=True)
    )
    return "\n".join([",".join(header), *rows])


def read_histories(text: str) -> list[History]:
    """`unit,time,event`: a row for each failure (1), and one for the end of each machine's record (0)."""
    table = read_columns(text.encode(errors="replace"), known=["unit", "time", "event"], required=[["time", "event"]])
    habits = _habits(table, ["time", "event"], "")
    failures: dict[Cell, list[float]] = defaultdict(list)
    ends = {}
    for line, time, event in zip(
        table.lines, _column(table, "time", habits), _column(table, "event", habits), strict=True
    ):
        if not 1e-12 <= time <= 1e15 or event not in (0, 1):
            message = _("Row %(row)s: time must be above zero, and event must be 1 (failure) or 0 (end).")
            raise FileProblem(message % {"row": line[0]})
        unit = table.cell(line, "unit") if "unit" in table.columns else ""
        failures[unit] += [time] if event else []
        if not event:
            ends[unit] = time
    for unit, times in failures.items():
        if ends.get(unit, -1) < max(times, default=0):
            message = _("Unit “%(unit)s” needs a row with event 0, at or after its last failure, to end its record.")
            raise FileProblem(message % {"unit": unit})
    return [History(0, ends[unit], times) for unit, times in failures.items()]


def _habits(table: Sheet, columns: Collection[str], decimal_mark: str) -> Habits:
    if not table.lines:
        raise FileProblem(_("There is a header but no rows."))
    cells = (table.cell(line, name) for line in table.lines for name in columns)
    return Habits(decimal_mark or decimal_mark_of(cells, table.delimiter))


def _column(table: Sheet, name: str, habits: Habits) -> list[float]:
    values = []
    for line in table.lines:
        try:
            values.append(_value(table.cell(line, name) if name in table.columns else "", name, habits))
        except ValueError as error:
            place = {"row": line[0], "column": name, "cause": error}
            raise FileProblem(_("Row %(row)s, column %(column)s: %(cause)s") % place) from error
    return values


def _value(cell: Cell, name: str, habits: Habits) -> float:
    word = str(cell).lower()
    if cell == "":
        if name not in _WHEN_EMPTY:
            raise ValueError(_("This cell is empty."))
        return _WHEN_EMPTY[name]
    if name == "upper" and word in ("inf", "∞"):
        return math.inf
    if name == "status" and word.isalpha():
        return _STATUS_WORDS[word] if word in _STATUS_WORDS else float(read_flag(cell))
    return float(read_number(cell, habits))
