"""The rows that a report puts under its table, in English, Romanian and Croatian."""

import re

from core.files.base import Cell, Line
from core.files.values import is_number
from core.text import fold

_TOTAL = r"(?:grand |sub ?)?totals?|totalul|sum|suma|(?:sve)?ukupn[oa]|zbroj|svega"
# Only these may stand beside it, because "Total Rubia" is an oil.
_OF_WHAT = (
    r"\d+|of|all|for|general|page|stock|inventory|value|amount|cost|costs|price|quantity|count|number|eur|usd|ron|lei"
    r"|items?|parts?|rows?|lines?|records?|valoare|stoc|articole|pozitii|vrijednost|zaliha|artikala|stavki|iznos"
)
_FOOTER = (
    r"(?:page|pagina|stranica) \d+(?: (?:of |din |od )?\d+)?|end of (?:the )?(?:report|list|file)|kraj izvjestaja"
    r"|(?:printed|generated|exported|tiparit|generat|listat|ispisano|izradeno) (?:\d+|on|at|by|from|la|de|dana)\b.*"
    r"|\d+ (?:items|rows|records|articole|inregistrari|artikala|stavki)(?: found| listed| selected| affected)?"
)
_LABEL = re.compile(rf"(?:(?:{_OF_WHAT}) )*(?:{_TOTAL})(?: (?:{_OF_WHAT}))*|{_FOOTER}")
_PUNCTUATION = re.compile(r"[\W_]+")
_FIGURE = re.compile(r"[\W\d]*(?:\d ?[a-z]{1,8}\W*)?|(?:eur|usd|ron|pcs|buc|kom)[\W\d]*")


def is_footer(line: Line) -> bool:
    """Such as "Total value, 1,200 EUR" or "Page 1 of 3". A supplier that is called Total has other text beside it."""
    filled = (cell for cell in line[1] if cell != "")
    first = next(filled, "")
    return _is_label(first) and all(_is_label(cell) or _is_figure(cell) for cell in filled)


def _is_label(cell: Cell) -> bool:
    return isinstance(cell, str) and 2 < len(cell) < 100 and bool(_LABEL.fullmatch(_words(cell)))


def _words(text: str) -> str:
    return _PUNCTUATION.sub(" ", fold(text)).strip()


def _is_figure(cell: Cell) -> bool:
    """A number or a date, perhaps with its unit."""
    return not isinstance(cell, str) or is_number(cell) or (len(cell) < 40 and bool(_FIGURE.fullmatch(fold(cell))))
