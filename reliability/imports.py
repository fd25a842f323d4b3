"""Reading tables of lives, and of repairable machines' failures, for a study."""

import math
import re
from collections import defaultdict
from collections.abc import Collection

from core.files.reader import Cell, FileProblem, Table, read_rows
from core.files.values import Habits, decimal_mark_of, read_flag, read_number
from reliability.stats.samples import Intervals, Lives
from reliability.stats.trend import History

MOST_PASTED_ROWS = 20_000
_LIVES = ("time", "status", "count", "entry")
_INTERVALS = ("lower", "upper", "count")
_WHEN_EMPTY = {"count": 1.0, "entry": 0.0, "upper": math.inf}
_STATUS_WORDS = {"f": 1.0, "failed": 1.0, "failure": 1.0, "s": 0.0, "suspended": 0.0, "censored": 0.0}


def read_lives(content: bytes, *, encoding: str = "", decimal_mark: str = "") -> Lives | Intervals:
    """`time,status[,count][,entry]` or `lower,upper[,count]`. Raises FileProblem, naming the row."""
    table = read_rows(content, known={*_LIVES, *_INTERVALS}, required=[_LIVES[:2], _INTERVALS[:2]], encoding=encoding)
    habits = _habits(table, table.columns, decimal_mark)
    try:
        if {*_LIVES[:2]} <= {*table.columns}:
            time, status, count, entry = (_column(table, name, habits) for name in _LIVES)
            return Lives.of(time, status, count, entry)
        return Intervals.of(*(_column(table, name, habits) for name in _INTERVALS))
    except ValueError as error:
        # The sample counts its own rows; the user counts the file's.
        message = re.sub(r"^Row (\d+)", lambda found: f"Row {table.rows[int(found[1]) - 1].number}", str(error))
        raise FileProblem(message) from error


def read_pasted_lives(text: str) -> Lives | Intervals:
    """As `read_lives`; and a bare column of times is so many failures."""
    if text.count("\n") > MOST_PASTED_ROWS:
        raise FileProblem(f"There are over {MOST_PASTED_ROWS:,} rows. `remont fit` takes more.")
    first = text.strip().partition("\n")[0]
    if not first or re.search(r"[^\W\deE]", first):
        return read_lives(text.encode(errors="replace"))
    lines = text.strip().splitlines() if "\n" in text.strip() else first.split()
    if any(re.search(r"\d[\t; ]+\d{1,2}\s*$|\t|,\d\s*$|,.*,", line) for line in lines):
        raise FileProblem("Add a header row that names the columns: time and status, or lower, upper and count.")
    try:
        return read_lives(
            "\n".join(["time\tstatus", *(line and f"{line}\t1" for line in lines)]).encode(errors="replace")
        )
    except FileProblem as error:
        raise FileProblem(re.sub(r"^Row (\d+)", lambda found: f"Row {int(found[1]) - 1}", str(error))) from error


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
    table = read_rows(text.encode(errors="replace"), known=["unit", "time", "event"], required=[["time", "event"]])
    habits = _habits(table, ["time", "event"], "")
    failures: dict[Cell, list[float]] = defaultdict(list)
    ends = {}
    for row, time, event in zip(
        table.rows, _column(table, "time", habits), _column(table, "event", habits), strict=True
    ):
        if not 1e-12 <= time <= 1e15 or event not in (0, 1):
            raise FileProblem(f"Row {row.number}: time must be above zero, and event must be 1 (failure) or 0 (end).")
        unit = row.cells.get("unit", "")
        failures[unit] += [time] if event else []
        if not event:
            ends[unit] = time
    for unit, times in failures.items():
        if ends.get(unit, -1) < max(times, default=0):
            raise FileProblem(
                f"Unit “{unit}” needs a row with event 0, at or after its last failure, to end its record."
            )
    return [History(0, ends[unit], times) for unit, times in failures.items()]


def _habits(table: Table, columns: Collection[str], decimal_mark: str) -> Habits:
    if not table.rows:
        raise FileProblem("There is a header but no rows.")
    cells = (row.cells[name] for row in table.rows for name in columns)
    return Habits(decimal_mark or decimal_mark_of(cells, table.delimiter))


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
