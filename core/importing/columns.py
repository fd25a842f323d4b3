"""Which of a file's columns fills which of a kind's, and which rows are wanted."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from django.utils.translation import gettext as _

from core.files.base import Cell, FileProblem, Line
from core.files.reader import Sheet, read_sheet
from core.files.values import read_text
from core.importing.names import columns_by_title
from core.importing.recipe import Recipe, RowFilter
from core.importing.stand_ins import hint_fields
from core.resources import Resource
from core.text import squash


@cache
def own_fields(resource: Resource) -> dict[str, Any]:
    return {name: field for name, field in resource.serializer().fields.items() if not field.read_only}


def fields_of(resource: Resource) -> dict[str, Any]:
    """With those, such as `machine.type`, that describe what the import may create."""
    return own_fields(resource) | hint_fields(resource)


def open_file(resource: Resource, content: bytes, recipe: Recipe) -> Sheet:
    known = {*columns_by_title(resource), *(squash(title) for titles in recipe.columns.values() for title in titles)}
    known.discard("")
    return read_sheet(
        content, is_column=lambda title: squash(title) in known, encoding=recipe.encoding, name=recipe.sheet
    )


def match(resource: Resource, titles: Iterable[str]) -> dict[str, list[str]]:
    """By name. Of two titles for one column, its own name wins over a synonym; two synonyms are both left out."""
    known, offered = columns_by_title(resource), defaultdict(list)
    for title in titles:
        if (name := known.get(squash(title))) in own_fields(resource):
            offered[name].append(title)
    found = {}
    for name, alike in offered.items():
        exact = [title for title in alike if squash(title) == squash(name)]
        if len(exact) > 1:
            raise FileProblem(_("The column %(title)s appears twice in the header.") % {"title": name})
        if len(exact or alike) == 1:
            found[name] = exact or alike
    return found


class Columns:
    """A sheet seen as a table of one kind."""

    def __init__(self, resource: Resource, sheet: Sheet, recipe: Recipe) -> None:
        self.sheet = sheet
        self.fields = fields_of(resource)
        self.key: tuple[str, ...] = getattr(resource.model, "key", ())
        for name in {*recipe.columns, *recipe.constants} - {*self.fields}:
            message = _("“%(name)s” is not a column of %(kind)s. These are: %(names)s.")
            raise FileProblem(message % {"name": name, "kind": resource.name, "names": ", ".join(self.fields)})
        stated = {name: [self._title(title) for title in titles] for name, titles in recipe.columns.items()}
        ignored = {self._title(title) for title in recipe.ignored}
        free = [title for title in sheet.columns if title not in ignored.union(*stated.values())]
        self.sources = match(resource, free) | stated
        self.constants = recipe.constants
        self.filters = [one._replace(title=self._title(one.title)) for one in recipe.filters]
        given = {*self.sources, *self.constants}
        if lacking := [name for name, field in own_fields(resource).items() if field.required and name not in given]:
            message = _(
                "The header lacks these columns: %(columns)s. Match each to a column of the file (--map), or give it "
                "a value (--set). The file has: %(titles)s."
            )
            raise FileProblem(message % {"columns": ", ".join(lacking), "titles": ", ".join(sheet.columns)[:500]})
        used = {title for titles in self.sources.values() for title in titles}
        self._unused = [title for title in sheet.columns if title not in used]
        self._resource, self._free, self._stated = resource, free, stated
        self._places = [(name, [sheet.columns[title] for title in titles]) for name, titles in self.sources.items()]
        self._width = max(sheet.columns.values(), default=0) + 1

    def notes(self) -> Iterator[str]:
        """All that was decided about the columns without being asked."""
        guessed = [
            f"“{titles[0]}” → {name}"
            for name, titles in self.sources.items()
            if name not in self._stated and squash(titles[0]) != squash(name)
        ]
        if guessed:
            yield _("Matched by their names: %(matches)s.") % {"matches": ", ".join(guessed)}
        exported = self._resource.serializer().fields.keys() - self.fields.keys()
        filtered = {one.title for one in self.filters}
        if left := [title for title in self._unused if title in self._free and title not in exported | filtered]:
            named = {"kind": self._resource.name, "titles": ", ".join(left)}
            yield _("Not columns of %(kind)s, and left out: %(titles)s.") % named

    def cells(self, line: Line) -> dict[str, Cell]:
        row = line[1] if len(line[1]) >= self._width else (*line[1], *[""] * self._width)
        cells = {name: row[at[0]] if len(at) == 1 else _joined(row[one] for one in at) for name, at in self._places}
        for name, value in self.constants.items():
            if cells.get(name, "") == "":
                cells[name] = value
        return cells

    def column(self, name: str, lines: Iterable[Line]) -> Iterator[Cell]:
        """The file's own cells."""
        return (self.sheet.cell(line, title) for line in lines for title in self.sources.get(name, ()))

    def unused_cells(self, line: Line) -> tuple[Cell, ...]:
        return tuple([self.sheet.cell(line, title) for title in self._unused]) if self._unused else ()

    def failed_filter(self, line: Line) -> RowFilter | None:
        for one in self.filters:
            if not one.passes(self.sheet.cell(line, one.title)):
                return one
        return None

    def as_titled(self, name: str) -> str:
        """A column as the user knows it."""
        return " + ".join(self.sources.get(name, [name]))

    def _title(self, typed: str) -> str:
        alike = [title for title in self.sheet.columns if squash(title) == squash(typed)]
        if typed in self.sheet.columns or len(alike) == 1:
            return typed if typed in self.sheet.columns else alike[0]
        message = _("The file has no column “%(title)s”. It has: %(titles)s.")
        raise FileProblem(message % {"title": typed, "titles": ", ".join(self.sheet.columns)[:500]})


def _joined(cells: Iterable[Cell]) -> str:
    """A date and a time, or two texts."""
    return " ".join(text for cell in cells if (text := read_text(cell).removesuffix(" 00:00:00")))
