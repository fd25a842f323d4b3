"""The one reader of users' files: bytes in, rows of named cells out."""

import codecs
import csv
import io
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from core.text import squash

DELIMITERS = ",;\t|"
HEADER_WITHIN_ROWS = 30
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What an export puts before text that a spreadsheet would run as a formula.
_GUARDED = re.compile(r"'+[=+\-@\t\r]")
_FENCE = re.compile(r"\A```\w*(?=\r?\n)|(?<=\n)```\s*\Z")  # around a table that was pasted from a chat
_TOTALS = {"total", "totals", "subtotal", "grandtotal", "ukupno"}

Cell = str | float | date
Line = tuple[int, list[Cell]]


class FileProblem(Exception):
    """The file as a whole cannot be read."""


@dataclass(frozen=True)
class Row:
    number: int  # as an editor or a spreadsheet shows it
    cells: dict[str, Cell]


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    columns: Sequence[str] = ()
    ignored_columns: Sequence[str] = ()
    delimiter: str = ","


def content_of(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise FileProblem(f"{path} cannot be read: {error.strerror}.") from error


def read_rows(
    content: bytes, *, known: Collection[str], required: Sequence[Collection[str]], encoding: str = ""
) -> Table:
    """Read CSV or the first sheet of a workbook. The header must hold one of the `required` sets of columns."""
    names = {squash(name): name for name in known}
    if content.startswith(_WORKBOOK_MARKS):
        delimiter, lines = ",", _workbook_lines(content)
    else:
        text = _decode(content, encoding)
        delimiter = max(DELIMITERS, key=lambda mark: _most_columns(text, mark, names))
        lines = _text_lines(text, delimiter)
    lines = [(number, cells) for number, cells in lines if any(cell != "" for cell in cells)]
    if not lines:
        raise FileProblem("The file is empty.")
    start = _find_header(lines, names, required)
    header = [str(cell) for cell in lines[start][1]]
    places = _places(header, names)
    rows = [_row(line, places, header) for line in lines[start + 1 :]]
    ignored = [title for title in header if title and squash(title) not in names]
    return Table(rows, list(places), ignored, delimiter)


def _decode(content: bytes, encoding: str) -> str:
    encoding = encoding or next((name for mark, name in _BYTE_ORDER_MARKS.items() if content.startswith(mark)), "")
    if not encoding and content[:200].count(0) > len(content[:200]) // 4:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError as error:
        raise FileProblem(f"“{encoding}” is not a known encoding.") from error
    except UnicodeError as error:
        if encoding:
            raise FileProblem(f"The file is not valid {encoding}.") from error
        text = _decode_code_page(content)
    return _FENCE.sub("", text.replace("\ufeff", "").rstrip("\x1a\x00"))


def _decode_code_page(content: bytes) -> str:
    central, western = (content.decode(name, errors="replace") for name in ("cp1250", "cp1252"))
    for number, (one, other) in enumerate(zip(central.split("\n"), western.split("\n"), strict=True), start=1):
        if "\ufffd" in one or re.search(r"[^\x00-\x7f]{4}", one):
            raise FileProblem(f"Row {number} is not UTF-8. Save the file as UTF-8, or give its --encoding.")
        if one != other:
            raise FileProblem(
                f"The file is not UTF-8, and row {number} could read “{one.strip()[:80]}” or “{other.strip()[:80]}”. "
                "Give --encoding cp1250 for the first or cp1252 for the second, or save it as UTF-8."
            )
    return central


def _most_columns(text: str, delimiter: str, names: Collection[str]) -> int:
    lines = text[:20_000].splitlines()[:HEADER_WITHIN_ROWS]
    return max((sum(squash(cell) in names for cell in line.split(delimiter)) for line in lines), default=0)


def _text_lines(text: str, delimiter: str) -> list[Line]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    lines: list[Line] = []
    try:
        for cells in reader:
            lines.append((len(lines) + 1, [_unguard(cell.strip()) for cell in cells]))
    except csv.Error as error:
        raise FileProblem(f"Row {len(lines) + 1} is not valid CSV ({error}). Check its quotation marks.") from error
    return lines


def _unguard(text: str) -> str:
    return text[1:] if _GUARDED.match(text) else text


def _workbook_lines(content: bytes) -> list[Line]:
    try:
        sheet = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0)
        rows = sheet.to_python(skip_empty_area=False)
    except CalamineError as error:
        raise FileProblem(f"The workbook cannot be read: {error}.") from error
    return [(number, [_workbook_cell(cell) for cell in row]) for number, row in enumerate(rows, start=1)]


def _workbook_cell(cell: Any) -> Cell:
    return cell if isinstance(cell, float | date) else str(cell).strip()


def _find_header(lines: Sequence[Line], names: dict[str, str], required: Sequence[Collection[str]]) -> int:
    found = [{names.get(squash(str(cell))) for cell in cells} - {None} for _, cells in lines[:HEADER_WITHIN_ROWS]]
    for at, columns in enumerate(found):
        if any(columns >= set(wanted) for wanted in required):
            return at
    best = max(found, key=len)
    missing = " or ".join(", ".join(name for name in wanted if name not in best) for wanted in required)
    raise FileProblem(f"The header lacks these columns: {missing}.")


def _places(header: Sequence[str], names: dict[str, str]) -> dict[str, int]:
    places: dict[str, int] = {}
    for at, title in enumerate(header):
        if (name := names.get(squash(title))) and places.setdefault(name, at) != at:
            raise FileProblem(f"The column {name} appears twice in the header.")
    return places


def _row(line: Line, places: dict[str, int], header: Sequence[str]) -> Row:
    number, cells = line
    if any(cell != "" for cell in cells[len(header) :]):
        raise FileProblem(
            f"Row {number} has more cells than the header has columns. Put text that holds the separator in quotes."
        )
    if squash(str(next(cell for cell in cells if cell != ""))) in _TOTALS:
        raise FileProblem(f"Row {number} is a row of totals, not a record. Delete it.")
    return Row(number, {name: cells[at] if at < len(cells) else "" for name, at in places.items()})
