"""The one reader of users' files: bytes in, a header and rows of cells out."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_col_to_name

from core.files import delimited
from core.files.base import Cell, FileProblem, Line, check_bytes
from core.files.encodings import decode
from core.files.footers import is_footer
from core.files.values import read_text
from core.files.workbooks import Workbook, is_workbook
from core.text import squash

HEADER_WITHIN_ROWS = 30
MOST_COLUMNS = 500


@dataclass(frozen=True)
class Sheet:
    columns: dict[str, int]  # where each column stands in a line, by its title; empty columns are left out
    lines: list[Line]  # below the header
    delimiter: str = ","
    notes: list[str] = field(default_factory=list)  # what the reader had to decide
    name: str = ""  # of a workbook's sheet
    names: list[str] = field(default_factory=list)  # of all its sheets
    header: tuple[Cell, ...] = ()

    def cell(self, line: Line, title: str) -> Cell:
        cells, at = line[1], self.columns[title]
        return cells[at] if at < len(cells) else ""


def content_of(path: Path) -> bytes:
    try:
        check_bytes(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise FileProblem(_("%(path)s cannot be read: %(cause)s.") % {"path": path, "cause": error.strerror}) from error


def read_sheet(content: bytes, *, is_column: Callable[[str], bool], encoding: str = "", name: str = "") -> Sheet:
    """CSV, or a workbook's sheet: the one named, or else the one with the most titles that pass `is_column`."""
    check_bytes(len(content))
    if not is_workbook(content):
        text, notes = decode(content, encoding)
        lines, delimiter = delimited.read(text, is_column)
        return replace(_under_header(lines, is_column), delimiter=delimiter, notes=notes)
    book = Workbook(content)
    if name and name not in book.names:
        message = _("There is no sheet “%(name)s”. The workbook has: %(names)s.")
        raise FileProblem(message % {"name": name, "names": ", ".join(book.names)})
    best, lines, filled = -1, [], []
    for one in [name] if name else book.names:
        if found := book.lines(one):
            filled.append(one)
            if (known := max(_known(line, is_column) for line in found[:HEADER_WITHIN_ROWS])) > best:
                best, lines, name = known, found, one
    if others := [one for one in filled if one != name]:
        message = _("Read the sheet “%(name)s”, and not: %(others)s (--sheet).")
        book.notes.append(message % {"name": name, "others": ", ".join(others)})
    return replace(_under_header(lines, is_column), notes=book.notes, name=name, names=book.names)


def sheet_names(content: bytes) -> list[str]:
    """None for a text file, or for a workbook that cannot be read."""
    try:
        return Workbook(content).names if is_workbook(content) else []
    except FileProblem:
        return []


def _known(line: Line, is_column: Callable[[str], bool]) -> int:
    return len({cell for cell in line[1][:MOST_COLUMNS] if isinstance(cell, str) and cell and is_column(cell)})


def _header_at(lines: Sequence[Line], is_column: Callable[[str], bool]) -> int:
    """The first row with the most known titles. One known title may be a coincidence, so then: the first full row."""
    known = [_known(line, is_column) for line in lines]
    if max(known) > 1:
        return known.index(max(known))
    filled = [sum(cell != "" for cell in cells) for _number, cells in lines]
    full = [at for at, count in enumerate(filled) if count >= 0.6 * max(filled)]
    return next((at for at in full if known[at] and max(filled) == 1), full[0])


def _under_header(lines: list[Line], is_column: Callable[[str], bool]) -> Sheet:
    if not lines:
        raise FileProblem(_("The file is empty."))
    start = _header_at(lines[:HEADER_WITHIN_ROWS], is_column)
    header, rows = lines[start][1], lines[start + 1 :]
    if any(cell != "" for _number, cells in lines for cell in cells[MOST_COLUMNS:]):
        raise FileProblem(_("The file has over %(most)s columns.") % {"most": MOST_COLUMNS})
    for number, cells in rows:
        if any(cell != "" for cell in cells[len(header) :]):
            message = _(
                "Row %(row)s has more cells than the header has columns. Put text that holds the separator in quotes."
            )
            raise FileProblem(message % {"row": number})
    columns, seen = {}, Counter[str]()
    for at, cell in enumerate(header[:MOST_COLUMNS]):
        title = " ".join(read_text(cell).split())
        if title or any(cells[at : at + 1] not in ((), ("",)) for _number, cells in rows):
            title = title or f"[{xl_col_to_name(at)}]"
            seen[title] += 1
            columns[title if seen[title] == 1 else f"{title} [{xl_col_to_name(at)}]"] = at
            if seen[title] > 1 and is_column(title):
                raise FileProblem(_("The column %(title)s appears twice in the header.") % {"title": title})
    return Sheet(columns, rows, header=header)


def read_columns(
    content: bytes, *, known: Collection[str], required: Sequence[Collection[str]], encoding: str = "", name: str = ""
) -> Sheet:
    """For a table whose titles are fixed. The header must hold one of the `required` sets, and the rest is left out."""
    names = {squash(one): one for one in known}
    sheet = read_sheet(content, is_column=lambda title: squash(title) in names, encoding=encoding, name=name)
    columns: dict[str, int] = {}
    for title, at in sheet.columns.items():
        if (found := names.get(squash(title))) and columns.setdefault(found, at) != at:
            raise FileProblem(_("The column %(title)s appears twice in the header.") % {"title": found})
    if not any(set(wanted) <= set(columns) for wanted in required):
        lacking = " / ".join(", ".join(one for one in wanted if one not in columns) for wanted in required)
        raise FileProblem(_("The header lacks these columns: %(columns)s.") % {"columns": lacking})
    for line in filter(is_footer, sheet.lines):
        raise FileProblem(_("Row %(row)s is a row of totals or a footer, not a record. Delete it.") % {"row": line[0]})
    return replace(sheet, columns=columns)
