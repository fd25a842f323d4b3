"""Writing API objects as CSV, XLSX or JSON. Text stays text in a spreadsheet."""

import csv
import io
import json
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import xlsxwriter
from django.utils.translation import gettext as _
from rest_framework.utils.encoders import JSONEncoder

from core.errors import Problem, Refused

Objects = Iterable[Mapping[str, Any]]

# Leading apostrophes are guarded too, so that the reader can always take exactly one off.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def _csv(columns: Sequence[str], objects: Objects) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows([_csv_cell(item[name]) for name in columns] for item in objects)
    return text.getvalue().encode()


def _csv_cell(value: Any) -> Any:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def _xlsx(columns: Sequence[str], objects: Objects) -> bytes:
    return workbook({"Sheet1": [columns, *([item[name] for name in columns] for item in objects)]})


def workbook(sheets: Mapping[str, Sequence[Sequence[Any]]], *, text_columns: Collection[str] = ()) -> bytes:
    """The first row of each sheet is its header. What is typed under one of `text_columns` stays text."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "yyyy-mm-dd"}) as book:
        bold = book.add_format({"bold": True})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if len(rows) > sheet.xls_rowmax:
                raise Refused(Problem("", _("There are more rows than a workbook holds. Export them as CSV.")))
            sheet.freeze_panes(1, 0)
            for column in (at for at, title in enumerate(rows[0] if rows else ()) if title in text_columns):
                sheet.set_column(column, column, 16, book.add_format({"num_format": "@"}))
            for row, values in enumerate(rows):
                for column, value in enumerate(values):
                    # `write` would take some texts for formulas or links.
                    write = sheet.write_string if value and isinstance(value, str) else sheet.write
                    write(row, column, value, None if row else bold)
            sheet.autofit(400)
    return content.getvalue()


def _json(columns: Sequence[str], objects: Objects) -> bytes:
    return json.dumps(list(objects), cls=JSONEncoder, ensure_ascii=False, indent=1).encode() + b"\n"


@dataclass(frozen=True)
class Format:
    write: Callable[[Sequence[str], Objects], bytes]
    content_type: str


FORMATS = {
    "csv": Format(_csv, "text/csv; charset=utf-8"),
    "xlsx": Format(_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "json": Format(_json, "application/json"),
}
