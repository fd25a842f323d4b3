"""Sentences that are stored, or made by the maths, before anyone knows who will read them.

They are kept in English, which is what the API gives. `core.language.retell` finds their translation for a page.
This module imports no Django, so that the maths may use it.
"""

from datetime import date
from decimal import Decimal


def kept(sentence: str, **values: object) -> str:
    """Fill in `{placeholders}`. Those named `number…` or `day…` are later respelled in the reader's language."""
    return sentence.format(**{name: _in_english(value) for name, value in values.items()}) if values else sentence


def _in_english(value: object) -> str:
    if isinstance(value, date):
        return f"{value.day} {value:%b %Y}"
    if isinstance(value, int | float | Decimal):
        return f"{value:,.4f}".rstrip("0").rstrip(".")
    return str(value)
