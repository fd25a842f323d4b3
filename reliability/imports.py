"""Reading a file of lives for a study."""

import math
import re
from pathlib import Path

from core.files.reader import Cell, FileProblem, Table, read_file
from core.files.values import Habits, decimal_mark_of, read_flag, read_number
from reliability.stats.samples import Intervals, Lives

_LIVES = ("time", "status", "count", "entry")
_INTERVALS = ("lower", "upper", "count")
_WHEN_EMPTY = {"count": 1.0, "entry": 0.0, "upper": math.inf}
_STATUS_WORDS = {"f": 1.0, "failed": 1.0, "failure": 1.0, "s": 0.0, "suspended": 0.0, "censored": 0.0}


def read_lives(path: Path, *, encoding: str = "", decimal_mark: str = "") -> Lives | Intervals:
    """`time,status[,count][,entry]` or `lower,upper[,count]`. Raises FileProblem, naming the row."""
    table = read_file(path, known={*_LIVES, *_INTERVALS}, required=[_LIVES[:2], _INTERVALS[:2]], encoding=encoding)
    if not table.rows:
        raise FileProblem("The file has a header but no rows.")
    cells = (cell for row in table.rows for cell in row.cells.values())
    habits = Habits(decimal_mark or decimal_mark_of(cells, table.delimiter))
    try:
        if {*_LIVES[:2]} <= {*table.columns}:
            time, status, count, entry = (_column(table, name, habits) for name in _LIVES)
            return Lives.of(time, status, count, entry)
        return Intervals.of(*(_column(table, name, habits) for name in _INTERVALS))
    except ValueError as error:
        # The sample counts its own rows; the user counts the file's.
        message = re.sub(r"^Row (\d+)", lambda found: f"Row {table.rows[int(found[1]) - 1].number}", str(error))
        raise FileProblem(message) from error


def _column(table: Table, name: str, habits: Habits) -> list[float]:
    values = []
    for row in table.rows:
        try:
            values.append(_value(row.cells.get(name, ""), name, habits))
        except ValueError as error:
            raise FileProblem(f"Row {row.number}, column {name}: {error}") from error
    return values


def _value(cell: Cell, name: str, habits: Habits) -> float:
    word = str(cell).lower()
    if cell == "":
        if name not in _WHEN_EMPTY:
            raise ValueError("This cell is empty.")
        return _WHEN_EMPTY[name]
    if name == "upper" and word in ("inf", "∞"):
        return math.inf
    if name == "status" and word.isalpha():
        return _STATUS_WORDS[word] if word in _STATUS_WORDS else float(read_flag(cell))
    return float(read_number(cell, habits))
