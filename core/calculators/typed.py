"""Lists and tables of numbers in the reader's spelling. Calculations see only the decimal point."""

import csv
import io
import re

from core import text
from core.pages.local import plain_number

_NUMBER = re.compile(r"\d[\d.,]*")


def local_list(plain: str) -> str:
    return plain.replace(".", ",") if text.has_decimal_comma() else plain


def local_table(plain: str) -> str:
    """Where the comma is the decimal mark, semicolons separate the cells."""
    return plain.replace(",", ";").replace(".", ",") if text.has_decimal_comma() else plain


def plain_table(typed: str) -> str:
    """A table whose cells are separated by commas has no decimal comma, and is left as it is."""
    if not text.has_decimal_comma():
        return typed
    first = typed.strip().partition("\n")[0]
    if not re.search(r"[^\W\deE]", first):
        # With no header, 3600,1 may be a time and its status. Left alone, it is refused for the lack of a header.
        has_statuses = all(re.search(r",[01]$", line) for line in typed.split())
        return typed if has_statuses else _NUMBER.sub(lambda number: plain_number(number[0]), typed)
    delimiter = max(",;\t", key=first.count)
    if delimiter == ",":
        return typed
    try:
        rows = list(csv.reader(io.StringIO(typed, newline=""), delimiter=delimiter, strict=True))
    except csv.Error:
        return typed
    plain = io.StringIO()
    csv.writer(plain, lineterminator="\n").writerows([plain_number(cell) for cell in row] for row in rows)
    return plain.getvalue()
