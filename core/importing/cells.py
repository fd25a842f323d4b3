"""From cells to what a serializer takes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api.fields import CodeField
from core.files import values
from core.files.base import Cell, FileProblem, Line
from core.files.values import Habits
from core.importing.columns import Columns
from core.importing.recipe import Recipe
from core.text import squash

_NUMBERS = (serializers.IntegerField, serializers.FloatField, serializers.DecimalField)
_TIMES = (serializers.DateTimeField, serializers.DateField)
REMEMBERED = 20_000  # A long file repeats most of its cells.


class CellReader:
    def __init__(self, columns: Columns, lines: Sequence[Line], recipe: Recipe) -> None:
        def cells(kind: Any) -> Iterator[Cell]:
            names = [name for name in columns.sources if isinstance(columns.fields[name], kind)]
            return (cell for name in names for cell in set(columns.column(name, lines)))

        try:
            self.habits = Habits(
                recipe.decimal_mark or values.decimal_mark_of(cells(_NUMBERS), columns.sheet.delimiter),
                recipe.date_order or values.date_order_of(cells(_TIMES)),
            )
        except ValueError as error:
            raise FileProblem(str(error)) from error
        # Only commas between the cells show that a point is no thousands mark.
        is_open = not self.habits.decimal_mark and (columns.sheet.name or columns.sheet.delimiter != ",")
        self.notes = _point_notes(cells(_NUMBERS)) if is_open else []
        self._required = {name for name, field in columns.fields.items() if field.required and "." not in name}
        self._key = columns.key
        self._readers = {
            name: lru_cache(REMEMBERED, typed=True)(self._reader(name, field)) for name, field in columns.fields.items()
        }

    def read(self, cells: Mapping[str, Cell]) -> tuple[dict[str, Any], dict[str, str]]:
        """The values, and the cause for each cell that has none."""
        data: dict[str, Any] = {}
        unread = {}
        for name, cell in cells.items():
            if cell != "":
                try:
                    data[name] = self._readers[name](cell)
                except ValueError as error:
                    unread[name] = str(error)
            elif name in self._required:
                unread[name] = _("This cell is empty.")
            else:
                data[name] = None
        return data, unread

    def _reader(self, name: str, field: Any) -> Callable[[Cell], Any]:
        if isinstance(field, _NUMBERS):
            return partial(self._number, field)
        if isinstance(field, _TIMES):
            return self._day if isinstance(field, serializers.DateField) else self._time
        if isinstance(field, serializers.ChoiceField):
            return partial(_choice, _choices_by_label(field))
        if isinstance(field, CodeField) or name == "code":
            return _code
        if name in self._key:
            return _identifying
        return values.read_flag if isinstance(field, serializers.BooleanField) else values.read_text

    def _number(self, field: Any, cell: Cell) -> Cell:
        if str(cell).lower() in getattr(field, "words", ()):
            return cell
        number = values.read_number(cell, self.habits)
        return f"{Decimal(number):f}" if isinstance(field, serializers.IntegerField) else number  # 1.2E+03 is whole

    def _time(self, cell: Cell) -> datetime:
        return values.read_time(cell, self.habits)

    def _day(self, cell: Cell) -> date:
        return self._time(cell).date()


def _point_notes(numbers: Iterator[Cell]) -> list[str]:
    doubtful = [cell for cell in numbers if isinstance(cell, str) and "." in cell and values.reads_two_ways(cell)]
    message = _(
        "The point in “%(text)s” was read as a decimal point. If it marks thousands, state the decimal mark "
        "(--decimal comma)."
    )
    return [message % {"text": min(doubtful)}] if doubtful else []


def _choices_by_label(field: serializers.ChoiceField) -> dict[str, str]:
    found: dict[str, str] = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            found |= {squash(str(label)): value for value, label in field.choices.items()}
    return found | {squash(value): value for value in field.choices}


def _choice(by_label: Mapping[str, str], cell: Cell) -> str:
    return by_label.get(squash(text := values.read_text(cell))) or text


def _code(cell: Cell) -> str:
    if isinstance(cell, date):
        message = _("The spreadsheet has turned this code into the date %(text)s. Format its column as text.")
        raise ValueError(message % {"text": cell})
    return _identifying(cell)


def _identifying(cell: Cell) -> str:
    """A no-break space, as pasted from a web page, must not make a second record."""
    return values.read_text(cell).replace("\N{NO-BREAK SPACE}", " ")
