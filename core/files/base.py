"""What every part of the reader shares, and its limits."""

import unicodedata
from datetime import date

from django.utils.translation import gettext as _

from core.text import exact

MOST_MEGABYTES = 100
MOST_ROWS = 1_000_000
MOST_CELLS = 30_000_000  # in the rectangle that a sheet's filled cells span
MOST_UNPACKED_MEGABYTES = 1000

Cell = str | float | date
Line = tuple[int, tuple[Cell, ...]]  # the row's number as an editor or a spreadsheet shows it, and its cells

# What a paste from a web page or a PDF leaves around a text, unseen.
_UNSEEN = "\u200b\u200e\u200f\u2060\ufeff"


class FileProblem(Exception):
    """The file as a whole cannot be read."""


def tidy(text: str) -> str:
    """Trimmed, and with "ă" as one letter where a Mac wrote two, so that texts which look the same are the same."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFC", text.strip().strip(_UNSEEN).strip())


def check_bytes(size: int) -> None:
    if size > MOST_MEGABYTES * 2**20:
        raise FileProblem(_("The file is over the limit of %(megabytes)s MB.") % {"megabytes": MOST_MEGABYTES})


def check_shape(rows: int, columns: int) -> None:
    # A header, and titles above it, do not count.
    if rows > MOST_ROWS + 100:
        raise FileProblem(_("The file has over %(most)s rows. Split it.") % {"most": exact(MOST_ROWS)})
    if rows * columns > MOST_CELLS:
        message = _("The table spans over %(most)s cells. Delete stray cells far outside it, or split it.")
        raise FileProblem(message % {"most": exact(MOST_CELLS)})
