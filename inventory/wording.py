"""Lengths of time in words. They may be fractions, which ngettext does not take."""

from django.utils.translation import ngettext

from core.text import exact, figure


def days(length: float, places: int = 1) -> str:
    number = exact(length, places)
    return ngettext("%(number)s day", "%(number)s days", _agreeing(length, number)) % {"number": number}


def months(length: float) -> str:
    number = figure(length)
    return ngettext("%(number)s month", "%(number)s months", _agreeing(length, number)) % {"number": number}


def _agreeing(length: float, shown: str) -> int:
    """In all three languages a fraction takes the form that 2 takes."""
    return round(length) if shown == exact(round(length)) else 2
