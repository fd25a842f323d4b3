"""Codes that are not written as they are known.

People type `dg1` for DG1. A spreadsheet takes codes for numbers: 100.010 comes back as 100.01, 401.006 as 401006, and
007 as 7.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from django.db.models import Model
from django.utils.translation import gettext as _
from rest_framework.serializers import ValidationError

from core.files.base import Cell
from core.files.values import read_text
from core.models import Record, User
from core.scoping import visible

_NUMBER = re.compile(r"\d+(\.\d+)?", re.ASCII)
_GROUPED = re.compile(r"\d{1,3}([.,]\d{3})+", re.ASCII)
_Known = tuple[dict[str, Model], dict[str, set[str]]]


def as_numbers(code: str) -> set[str]:
    """What a spreadsheet may write for a code, in any country."""
    forms = {re.sub(r"[.,]", "", code).lstrip("0") or "0"} if _GROUPED.fullmatch(code) else set()
    if _NUMBER.fullmatch(code):
        whole, _mark, fraction = code.partition(".")
        plain = f"{whole.lstrip('0') or 0}.{fraction.rstrip('0')}".rstrip(".")
        forms |= {plain, plain.replace(".", ","), code.replace(".", ",")}
    return forms


class Codes:
    """One import's view of the known codes. `matched` gathers what was meant, by column and code as written."""

    def __init__(self, user: User, cells: Mapping[str, Iterable[Cell]]) -> None:
        self._user = user
        self._as_text: dict[str, set[str]] = {}
        self._as_number: dict[str, set[str]] = {}
        for name, column in cells.items():
            distinct = set(column)
            self._as_text[name] = {cell for cell in distinct if isinstance(cell, str)}
            self._as_number[name] = {read_text(cell) for cell in distinct if isinstance(cell, float)}
        self._places = max((len(code.partition(".")[2]) for code in self._as_number.get("code", ())), default=0)
        self._known: dict[Any, _Known] = {}
        self.matched: dict[tuple[str, str], set[str]] = defaultdict(set)

    def as_meant(self, model: type[Model], name: str, code: str, owner: Mapping[str, Record]) -> str:
        """The one known code that fits, or else the code as it is. Raises ValidationError where several fit."""
        codes, by_form = self._known_of(model, owner)
        if code.lower() != code.upper():
            return code if code in codes else self._in_known_case(name, code, by_form)
        if not code[:1].isdigit():
            return code
        # Text is taken at its word, so that an export always imports again.
        written = self._as_text.get("code" if name == "parent" else name, ())
        if code not in self._as_number.get(name, ()) and (code in codes or (name == "parent" and code in written)):
            return code
        fits = {fit for fit in by_form.get(code, ()) if fit == code or name != "code" or fit not in written}
        if name == "parent":
            fits |= {fit for fit in written if code in as_numbers(fit)}
        if len(fits) > 1:
            message = _(
                "A spreadsheet has made the number %(code)s of this code, which could be %(fits)s. Format its column "
                "as text."
            )
            raise ValidationError({name: [message % {"code": code, "fits": " / ".join(sorted(fits))}]})
        if not fits and name == "code" and self._lost_zeros(code):
            message = _(
                "A spreadsheet has made the number %(code)s of this code, and may have dropped its last zeros. Format "
                "its column as text, and type it again."
            )
            raise ValidationError({name: [message % {"code": code}]})
        if (meant := next(iter(fits), code)) != code:
            self.matched[name, code].add(meant)
        return meant

    def _in_known_case(self, name: str, code: str, by_form: Mapping[str, set[str]]) -> str:
        """A file that lists both spellings as records of their own means two records."""
        fits, listed = by_form.get(code.casefold(), set()), self._as_text.get("code", set())
        if len(fits) != 1 or (name in ("code", "parent") and code in listed and fits <= listed):
            return code
        self.matched[name, code] |= fits
        return min(fits)

    def _lost_zeros(self, code: str) -> bool:
        """A new code that came as a number, with fewer decimals than others of its column."""
        return code in self._as_number.get("code", ()) and len(code.partition(".")[2]) < self._places

    def record(self, model: type[Model], name: str, code: str, owner: Mapping[str, Record]) -> Model | None:
        return self._known_of(model, owner)[0].get(self.as_meant(model, name, code, owner))

    def _known_of(self, model: type[Model], owner: Mapping[str, Record]) -> _Known:
        """The records by code, and the codes by each form that they may take."""
        key = (model, *(record.pk for record in owner.values()))
        if key not in self._known:
            rows: Any = visible(model, self._user).filter(**owner).order_by()
            records, by_form = {record.code: record for record in rows}, defaultdict(set)
            for code in records:
                for form in as_numbers(code) | {code.casefold()}:
                    by_form[form].add(code)
            self._known[key] = records, by_form
        return self._known[key]
