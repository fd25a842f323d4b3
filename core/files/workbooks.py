"""XLSX, XLS and ODS."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, timedelta
from typing import IO, Any
from xml.parsers import expat

from django.utils.translation import gettext as _
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from core.files.base import MOST_UNPACKED_MEGABYTES, Cell, FileProblem, Line, check_shape, tidy

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WIDE_CELL = re.compile(rb""" r=["']([A-Z]{2,})\d+["'][^>/]*>""")
_HIGH_ROW = re.compile(rb""" r=["'][A-Z]+(\d{4,10})["'][^>/]*>""")
_ERROR_CELL = re.compile(rb' r="([A-Z]+\d+)"[^>]* t="e"')


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


class Workbook:
    def __init__(self, content: bytes) -> None:
        self.notes: list[str] = []
        try:
            if content.startswith(_ZIP):
                self._look_inside(zipfile.ZipFile(io.BytesIO(content)))
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        except (
            CalamineError,
            zipfile.BadZipFile,
            zlib.error,
            expat.ExpatError,
            EOFError,
            RuntimeError,
            ValueError,
        ) as error:
            raise _unreadable(error) from error
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.names = [sheet.name for sheet in sorted(sheets, key=lambda one: one.visible != SheetVisibleEnum.Visible)]

    def lines(self, name: str) -> list[Line]:
        """The rows that are not empty."""
        try:
            sheet = self._book.get_sheet_by_name(name)
            if sheet.start is None or sheet.end is None:
                return []
            check_shape(sheet.end[0], sheet.width)
            indent, shared = [""] * sheet.start[1], dict[str, str]()
            rows = ((*indent, *(_cell(cell, shared) for cell in row)) for row in sheet.iter_rows())
            return [(number, cells) for number, cells in enumerate(rows, start=1) if cells.count("") < len(cells)]
        except CalamineError as error:
            raise _unreadable(error) from error

    def _look_inside(self, archive: zipfile.ZipFile) -> None:
        """Calamine unpacks a sheet into one rectangle, and ends the whole process if that does not fit in memory."""
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_MEGABYTES * 2**20:
            message = _("The workbook unpacks to over %(megabytes)s MB. Split it, or save it as CSV.")
            raise FileProblem(message % {"megabytes": MOST_UNPACKED_MEGABYTES})
        for member in archive.infolist():
            # Reading each to its end also proves that it is no larger than it says.
            with archive.open(member) as file:
                if member.filename == "content.xml":
                    _OdsShape().check(file)
                elif errors := _check_xlsx_part(file):
                    message = _("Cells that show an error, such as #N/A, are read as empty: %(cells)s.")
                    self.notes.append(message % {"cells": ", ".join(errors[:10])})


def _unreadable(error: Exception) -> FileProblem:
    return FileProblem(_("The workbook cannot be read: %(cause)s.") % {"cause": str(error).rstrip(".")})


def _cell(cell: Any, shared: dict[str, str]) -> Cell:
    if isinstance(cell, str):
        # Old systems pad their texts with NUL, which PostgreSQL cannot hold.
        return shared.get(cell) or shared.setdefault(cell, tidy(cell.replace("\0", "")))
    if isinstance(cell, timedelta):
        return cell / timedelta(hours=1)  # An hour meter, formatted as 1234:30.
    if isinstance(cell, float | date):
        return cell
    return float(cell) if type(cell) is int else str(cell)


def _pieces(file: IO[bytes]) -> Iterator[bytes]:
    """Each ends between two tags."""
    rest = b""
    while piece := file.read(2**22):
        whole, mark, rest = (rest[-2000:] + piece).rpartition(b">")
        yield whole + mark


def _check_xlsx_part(file: IO[bytes]) -> list[str]:
    """Gives the addresses of its error cells."""
    rows, columns, errors = 1000, 26, list[str]()
    for piece in _pieces(file):
        for letters in set(_WIDE_CELL.findall(piece)):
            columns = max(columns, sum((letter - 64) * 26**at for at, letter in enumerate(letters[:8][::-1])))
        rows = max([rows, *map(int, set(_HIGH_ROW.findall(piece)))])
        check_shape(rows, columns)
        errors += [cell.decode() for cell in _ERROR_CELL.findall(piece)[:10]] if b't="e"' in piece else []
    return errors


class _OdsShape:
    """An ODS file may say that a cell is repeated a million times across and down."""

    def __init__(self) -> None:
        self.row = self.column = self.widest = 0

    def check(self, file: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._open
        parser.ParseFile(file)

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table:table":
            self.row = self.widest = 0
        elif name == "table:table-row":
            self.row, self.column = self.row + int(attributes.get("table:number-rows-repeated", 1)), 0
        elif name in ("table:table-cell", "table:covered-table-cell"):
            self.column += int(attributes.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self.widest = max(self.widest, self.column)
                check_shape(self.row, self.widest)
