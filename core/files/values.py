"""Numbers, dates and yes/no as people write them. What could be read two ways is refused, with the way out."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from django.utils.translation import gettext as _

from core.files.base import Cell
from core.text import fold

_YES = {"yes", "y", "true", "t", "1", "x", "da", "adevarat", "istina", "tocno"}
_NO = {"no", "n", "false", "f", "0", "nu", "ne", "fals", "laz", "netocno"}
# English, Romanian, and Croatian with the stems of its dates' genitive. Any start of three letters names its month.
_MONTHS = [
    *("january ianuarie sijecanj sijecnja", "february februarie veljaca veljace", "march martie ozujak ozujka"),
    *("april aprilie travanj travnja", "may mai svibanj svibnja", "june iunie lipanj lipnja"),
    *("july iulie srpanj srpnja", "august kolovoza", "september septembrie rujan rujna"),
    *("october octombrie listopada", "november noiembrie studeni studenoga", "december decembrie prosinac prosinca"),
]

_GROUPING = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_WITH_POINT = re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_SWAP_MARKS = str.maketrans(".,", ",.")

_TIME = re.compile(
    r"(?:[T,\s]+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,6})\d*)?)?\s*([ap]m)?\s*(z|utc|[+-]\d\d(?::?\d\d)?)?$", re.I
)
_IN_CENTS = re.compile(r"[0-9]+\.[0-9]{1,2}")
_PLAIN_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)\.?")
_NAMED = [
    re.compile(pattern.format(day=r"(?P<day>\d\d?)(?:st|nd|rd|th)?", month="(?P<month>[a-z]{3,})", gap=r"[-/\s.,]*"))
    for pattern in (
        r"{day}{gap}{month}{gap}(?P<year>\d\d\d\d|\d\d)\.?",
        r"{month}{gap}{day}[-/\s.,]+(?P<year>\d\d\d\d|\d\d)",
        r"(?P<year>\d\d\d\d){gap}{month}{gap}{day}",
    )
]
_WEEKDAY = re.compile(r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_SPREADSHEET_DAYS = (10_000, 80_000)  # 1927 to 2119


@dataclass(frozen=True)
class Habits:
    """How one file writes what could be read two ways. Empty means that it does not show."""

    decimal_mark: str = ""
    date_order: str = ""


def decimal_mark_of(cells: Iterable[Cell], delimiter: str) -> str:
    marks = {next(iter(found)) for cell in cells if isinstance(cell, str) and len(found := _readings(cell)) == 1}
    if len(marks) == 1:
        return marks.pop()
    # Programs that write a decimal comma never separate cells with one.
    return "?" if marks or delimiter == ";" else ""


def date_order_of(cells: Iterable[Cell]) -> str:
    orders = set()
    for cell in cells:
        if isinstance(cell, str) and (match := _YEAR_LAST.match(cell)):
            orders |= {order for order, day in (("dmy", match[1]), ("mdy", match[3])) if int(day) > 12}
    if len(orders) > 1:
        raise ValueError(
            _("The file has day-first and month-first dates. State their order (--date-order) to find the odd rows.")
        )
    return orders.pop() if orders else ""


def read_number(cell: Cell, habits: Habits) -> str:
    """The number in Python's spelling, as text so that no digit is lost."""
    if isinstance(cell, date):
        raise ValueError(_("The spreadsheet has turned this number into the date %(text)s.") % {"text": cell})
    if not isinstance(cell, str):
        return read_text(cell)
    readings = _readings(cell)
    if not readings:
        raise ValueError(_("“%(text)s” is not a number.") % {"text": cell[:80]})
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if habits.decimal_mark in readings:
        return readings[habits.decimal_mark]
    if not habits.decimal_mark and "," not in cell:
        return readings["."]
    message = _("“%(text)s” could be %(one)s or %(other)s. State the decimal mark (--decimal point or comma).")
    raise ValueError(message % {"text": cell, "one": readings["."], "other": readings[","]})


def reads_two_ways(text: str) -> bool:
    return len(set(_readings(text).values())) > 1


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and bool(_readings(cell)))


def _readings(text: str) -> dict[str, str]:
    """The value under each decimal mark that the text allows."""
    if text.isascii() and text.isdigit():
        return {".": text, ",": text}
    if _IN_CENTS.fullmatch(text):  # A file has many different sums of money, and this is five times as quick.
        return {".": text}
    text = _GROUPING.sub("", text).replace("\N{MINUS SIGN}", "-")
    spellings = {".": text, ",": text.translate(_SWAP_MARKS)}
    return {mark: spelled.replace(",", "") for mark, spelled in spellings.items() if _WITH_POINT.fullmatch(spelled)}


def read_text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def read_flag(cell: Cell) -> bool:
    word = fold(read_text(cell)).rstrip(".")
    if word not in _YES | _NO:
        raise ValueError(_("“%(text)s” is neither yes nor no.") % {"text": str(cell)[:80]})
    return word in _YES


def read_time(cell: Cell, habits: Habits) -> datetime:
    """A date alone is its midnight. The result is naive unless the text has an offset."""
    if isinstance(cell, date):
        return cell if isinstance(cell, datetime) else datetime.combine(cell, time.min)
    text = " ".join(read_text(cell).split())
    if _PLAIN_ISO.fullmatch(text):  # By far the commonest, and ten times as quick this way.
        with suppress(ValueError):
            return datetime.fromisoformat(text)
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        days = float(text.replace(",", "."))
        if _SPREADSHEET_DAYS[0] <= days <= _SPREADSHEET_DAYS[1]:
            return _SPREADSHEET_EPOCH + timedelta(seconds=round(days * 86_400))
    clock = _TIME.search(text)
    year, month, day = _read_day(text[: clock.start()] if clock else text, habits)
    try:
        return datetime.combine(date(year, month, day), _read_clock(clock) if clock else time.min)
    except ValueError as error:
        raise ValueError(_("“%(text)s” is not a real date and time.") % {"text": text}) from error


def _read_day(text: str, habits: Habits) -> tuple[int, int, int]:
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in match.groups() if part)
        return year, month, day
    if match := _YEAR_LAST.fullmatch(text):
        first, second = int(match[1]), int(match[3])
        order = habits.date_order or ("dmy" if match[2] == "." or first == second else "")
        if not order:
            message = _("“%(text)s” could be day-first or month-first. State the date order (--date-order dmy or mdy).")
            raise ValueError(message % {"text": text})
        return (_year(match[4]), second, first) if order == "dmy" else (_year(match[4]), first, second)
    for match in filter(None, (pattern.fullmatch(_WEEKDAY.sub("", fold(text))) for pattern in _NAMED)):
        for month, names in enumerate(_MONTHS, start=1):
            if f" {match['month']}" in f" {names}":
                return _year(match["year"]), month, int(match["day"])
    raise ValueError(_("“%(text)s” is not a date. Write it as 2025-03-31 or 2025-03-31 14:30.") % {"text": text[:80]})


def _year(digits: str) -> int:
    return int(digits) if len(digits) == 4 else datetime.strptime(digits, "%y").year


def _read_clock(match: re.Match[str]) -> time:
    hour, minute, second, fraction, half, offset = match.groups(default="")
    if half and int(hour) <= 12:
        hour = str(int(hour) % 12 + (12 if half.lower() == "pm" else 0))
    offset = "Z" if offset.isalpha() else offset
    return time.fromisoformat(f"{hour:0>2}:{minute}:{second or '00'}.{fraction or '0'}{offset}")
