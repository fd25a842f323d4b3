"""CSV and its kin."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from django.utils.translation import gettext as _

from core.files.base import FileProblem, Line, check_shape, tidy

DELIMITERS = ",;\t|"
_SAMPLE_ROWS = 60
# What an export puts before text that a spreadsheet would run as a formula.
_GUARDED = re.compile(r"'+[=+\-@\t\r]")
_FENCE = re.compile(r"\A```\w*(?=\r?\n)|(?<=\n)```\s*\Z")  # around a table that was pasted from a chat
_STATED = re.compile(r"""\A"?sep=([,;\t|])"?(?=[\r\n])""", re.I)  # Excel's own first line
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


def read(text: str, is_column: Callable[[str], bool]) -> tuple[list[Line], str]:
    """The rows that are not empty, and the delimiter."""
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    text = _FENCE.sub("", text) if text.startswith("```") else text
    if "\0" in text:
        raise FileProblem(_("This is not a table. Save it as CSV, XLSX, XLS or ODS."))
    if stated := _STATED.match(text):
        delimiter, text = stated[1], text[stated.end() :]
    else:
        delimiter = max(DELIMITERS, key=lambda mark: _merit(text, mark, is_column))
    try:
        return _lines(text, delimiter), delimiter
    except FileProblem as problem:
        # R and some databases write a quotation mark inside quotes as \" and not as "".
        if isinstance(problem.__cause__, csv.Error) and '\\"' in text:
            with suppress(FileProblem):
                return _lines(text.replace('\\"', '""'), delimiter), delimiter
        raise


def _lines(text: str, delimiter: str) -> list[Line]:
    lines: list[Line] = []
    cleaned: dict[str, str] = {}  # A long file repeats most of its cells, and then holds each of them once.
    number = cell_count = 0
    try:
        for number, cells in enumerate(_rows(text, delimiter), start=1):
            if len(cleaned) > 200_000:
                cleaned.clear()
            row = tuple([cleaned.get(cell) or cleaned.setdefault(cell, _clean(cell)) for cell in cells])
            cell_count += len(row)
            if any(row):
                lines.append((number, row))
            if not number % 1000:
                check_shape(number, cell_count // number)
    except csv.Error as error:
        message = _("Row %(row)s is not valid CSV (%(cause)s). Check its quotation marks.")
        raise FileProblem(message % {"row": number + 1, "cause": error}) from error
    check_shape(1, cell_count)
    return lines


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = (match[0] for match in _LINE.finditer(text))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)


def _merit(text: str, delimiter: str, is_column: Callable[[str], bool]) -> tuple[int, int, int]:
    """The right delimiter shows the most known titles or, failing that, the most rows of one width."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(_rows(text[:200_000], delimiter), _SAMPLE_ROWS))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width, alike = widths.most_common(1)[0] if widths else (0, 0)
    return max((sum(map(is_column, row[:500])) for row in rows), default=0), alike, width


def _clean(cell: str) -> str:
    cell = tidy(cell)
    return cell[1:] if cell[:1] == "'" and _GUARDED.match(cell) else cell
