"""Text for matching, and figures and times for reading."""

import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, time, tzinfo
from decimal import Decimal
from typing import Any

from django.utils.dateformat import format as format_date
from django.utils.text import get_text_list
from django.utils.translation import get_language, gettext

MISSING = "–"
_SWAP_MARKS = str.maketrans(".,", ",.")
_DAYS = {
    "en": "{0.day} {0:%b %Y}",
    "ro": "{0.day:02}.{0.month:02}.{0.year}",
    "hr": "{0.day}.\N{NO-BREAK SPACE}{0.month}.\N{NO-BREAK SPACE}{0.year}.",
}


def fold(text: str) -> str:
    """Drop case and accents, so that "celik" finds "Čelik". SQLite does this only for ASCII."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold().replace("đ", "d"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def squash(text: str) -> str:
    """Keep only letters and digits, folded: `RC.1`, `rc 1` and `RC₁` are all `rc1`."""
    return re.sub(r"[\W_]+", "", fold(text))


def natural(code: str) -> list[tuple[int, str]]:
    """A sort key that puts B4 before B12."""
    return [(int(run), run) if run.isdecimal() else (-1, run) for run in re.findall(r"\d+|\D+", code)]


def has_decimal_comma() -> bool:
    return get_language() in ("ro", "hr")


def local_marks(number: str) -> str:
    """From 1,234.5 to the reader's spelling."""
    return number.translate(_SWAP_MARKS) if has_decimal_comma() else number


def figure(value: float | Decimal | None, digits: int = 3) -> str:
    """An estimate, to `digits` significant digits, but never rounded within its whole part."""
    if value is None:
        return MISSING
    if value and not 1e-6 <= abs(float(value)) < 1e12:
        return local_marks(f"{value:.{digits - 1}e}")
    places = max(0, digits - 1 - math.floor(math.log10(abs(float(value))))) if value else 0
    return exact(value, places)


def rough(value: float | None) -> str:
    """A forecast sum of money, to two significant digits."""
    return figure(value and float(f"{value:.2g}"), 2)


def exact(value: float | Decimal | None, places: int = 2) -> str:
    """A recorded amount, with no trailing zeros."""
    if value is None:
        return MISSING
    text = f"{value:,.{places}f}"
    return local_marks(text.rstrip("0").rstrip(".") if "." in text else text)


def percent(share: float | None) -> str:
    """Never rounded up to a certainty."""
    if share is None:
        return MISSING
    number = ">99.9" if 0.9995 <= share < 1 else f"{share * 100:.1f}"
    return f"{local_marks(number)}\N{NO-BREAK SPACE}%"


def probability(share: float | None) -> str:
    """Four places, or more where they are needed to tell it from certainty."""
    if share is None:
        return MISSING
    return local_marks(f"{share:.4f}" if share < 0.99995 or share == 1 else f"{min(share, 0.9999999):.7f}")


def counted(count: int, noun: str) -> str:
    """For the command line, which speaks English. Pages use ngettext."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def kinds_in_words(models: Iterable[Any], *, called: str = "") -> str:
    """Such as "failure cards and readings". A model that has the attribute `called` goes by that name."""
    names = sorted(str(getattr(model, called, model._meta.verbose_name_plural)) for model in models)
    return str(get_text_list(names, gettext("and")))


def day(value: date | None) -> str:
    return MISSING if value is None else _DAYS.get(get_language() or "en", _DAYS["en"]).format(value)


def month(value: date) -> str:
    return format_date(value, "M Y")


def moment(value: datetime | None, zone: tzinfo) -> str:
    """The site's wall-clock time. Midnight stands for a date alone."""
    if value is None:
        return MISSING
    local = value.astimezone(zone)
    return day(local) if local.time() == time.min else f"{day(local)} {local:%H:%M}"
