"""Saving a run of rows, and dealing with those that are refused."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.validators import ProhibitSurrogateCharactersValidator

from core.errors import Refused
from core.files.base import Cell
from core.importing.cells import REMEMBERED
from core.importing.codes import Codes
from core.importing.columns import own_fields
from core.importing.preview import changes_in_words, values_in_words
from core.importing.recipe import Recipe
from core.importing.report import PREVIEWED, Finding, Report, Verdict
from core.models import Entry, Record, User
from core.overlap import checking_foreign_keys
from core.resources import Resource
from core.services import journal
from core.services.lookups import key_field
from core.services.repeats import find_stored, is_repeat

# A service reports one layer of its rules at a time, so the rows that pass are tried again to find the rest.
MOST_TRIES = 12


@dataclass(slots=True)
class Row:
    number: int
    data: dict[str, Any]  # as a serializer takes it
    unread: dict[str, str] = field(default_factory=dict)  # the cause, for each cell that could not be read
    others: tuple[Cell, ...] = ()  # its cells that fill no column
    values: dict[str, Any] = field(default_factory=dict)  # as the model takes them
    emptied: frozenset[str] = frozenset()
    record: Any = None


class Saver:
    """Saves rows of one kind into a report. Call it inside a transaction, and roll that back if there is a problem."""

    def __init__(
        self, resource: Resource, columns: Collection[str], recipe: Recipe, user: User, codes: Codes, report: Report
    ) -> None:
        self._resource, self._recipe, self._user, self._codes, self._report = resource, recipe, user, codes, report
        self._model: Any = resource.model
        self._serializer: Any = resource.serializer(context={"user": user, "codes": codes})
        for name in [name for name in own_fields(resource) if name not in columns]:
            del self._serializer.fields[name]
        for one in self._serializer.fields.values():
            # Text from a file has been decoded, so it cannot hold what this check looks for, letter by letter.
            one.validators = [
                check for check in one.validators if not isinstance(check, ProhibitSurrogateCharactersValidator)
            ]
            if not isinstance(one, serializers.DateTimeField):  # Equal times may differ in their offsets.
                one.run_validation = lru_cache(REMEMBERED, typed=True)(one.run_validation)  # type: ignore[method-assign]
        self._optional = {name for name, one in own_fields(resource).items() if not one.required}
        self._refused = Verdict.SKIPPED if recipe.skip_bad_rows else Verdict.PROBLEM
        self._first_rows: dict[Any, int] = {}  # by identity

    def look_over(self, row: Row) -> None:
        """Check its cells early, which needs no database."""
        row.data = self._serializer.looked_over(row.data)

    def save(self, given: Iterable[Row], steps: list[journal.Step]) -> None:
        """Rows that could be identical, or that a rule spans, must come in the same call."""
        built = [row for row in given if self._build(row)]
        with checking_foreign_keys():
            rows = list(self._without_repeats(built))
        for _try in range(MOST_TRIES):
            journalled = len(steps)
            try:
                with transaction.atomic():
                    self._save(rows)
                return
            except _RowsRefused as refusal:
                del steps[journalled:]
                if loose := refusal.by_row.get(0):
                    self._note(0, Verdict.PROBLEM, loose)
                    return
                rows = [row for row in rows if self._forgive(row, refusal.by_row.get(row.number)) and self._build(row)]
        self._note(0, Verdict.PROBLEM, {"": _("Leaving rows out keeps raising new problems. Mend those listed.")})

    def _build(self, row: Row) -> bool:
        """Make the row's record. False for a row that is not to be saved."""
        while True:
            problems, row.unread = row.unread, {}
            try:
                row.values = self._serializer.to_internal_value(row.data)
                if self._model.key[-1:] == ("code",):
                    owner = {
                        key.removesuffix("_id"): row.values[key.removesuffix("_id")] for key in self._model.key[:-1]
                    }
                    row.values["code"] = self._codes.as_meant(self._model, "code", row.values["code"], owner)
            except serializers.ValidationError as error:
                details: Any = error.detail
                problems = {name: " ".join(messages) for name, messages in details.items()} | problems
            if not problems:
                row.record = self._model.of(row.values)
                return True
            if not self._forgive(row, problems):
                return False

    def _forgive(self, row: Row, problems: Mapping[str, str] | None) -> bool:
        """Note the problems. True if the row goes on, without the cells at fault."""
        if not problems:
            return True
        if self._recipe.empty_bad_cells and problems.keys() <= self._optional - row.emptied:
            row.emptied |= frozenset(problems)
            row.data = {name: value for name, value in row.data.items() if name not in problems}
            self._note(row.number, Verdict.EMPTIED, problems)
            return True
        self._note(row.number, self._refused, problems)
        return False

    def _note(self, number: int, verdict: str, causes: Mapping[str, str]) -> None:
        self._report.findings += [Finding(number, name, str(verdict), str(cause)) for name, cause in causes.items()]

    def _without_repeats(self, rows: Sequence[Row]) -> Iterator[Row]:
        """A key given twice with the same content counts once. Identical rows with no key are the user's choice."""
        alike: dict[Any, int] = {}
        for row in rows:
            identity, content = row.record.identity(), row.record.fingerprint()
            if isinstance(row.record, Entry):
                row.record.arrived_as = content
            twin = alike.setdefault((content, () if identity else row.others), row.number)
            if twin != row.number:
                kept = not (identity or self._recipe.drop_identical)
                cause = _("The same as row %(row)s.") % {"row": twin}
                self._note(row.number, Verdict.KEPT if kept else Verdict.DROPPED, {"": cause})
                yield from [row] if kept else []
            elif identity and (first := self._first_rows.setdefault(identity, row.number)) != row.number:
                cause = _("Row %(row)s has the same, with other content.") % {"row": first}
                self._note(row.number, self._refused, {key_field(self._model): cause})
            else:
                yield row

    def _save(self, rows: Sequence[Row]) -> None:
        save = self._resource.save_imported or self._resource.save
        assert save
        to_save, differences = {}, {}
        for row, stored in zip(rows, find_stored([row.record for row in rows]), strict=True):
            if stored is None:
                to_save[id(row.record)] = row
            elif not (isinstance(stored, Entry) and is_repeat(row.record, stored)):
                _apply(row, stored)
                to_save[id(stored)] = row
                differences[id(stored)] = [(one, getattr(stored, one.attname)) for one in stored.changed_fields()]
        try:
            saved = save(records=[row.record for row in to_save.values()], by=self._user)
        except Refused as refusal:
            by_row: dict[int, dict[str, str]] = defaultdict(dict)
            for problem in refusal.problems:
                causes = by_row[to_save[id(problem.record)].number if id(problem.record) in to_save else 0]
                causes[problem.field] = f"{causes.get(problem.field, '')} {problem.message}".strip()
            raise _RowsRefused(by_row) from refusal
        report = self._report
        report.created += len(saved.created)
        report.changed += len(saved.changed)
        report.unchanged += len(rows) - len(saved.written)
        for record in saved.created[: PREVIEWED - len(report.first_created)]:
            row = to_save[id(record)]
            report.first_created.append((row.number, values_in_words(record, row.data)))
        for record in saved.changed[: PREVIEWED - len(report.first_changed)]:
            changes = changes_in_words(record, differences[id(record)])
            report.first_changed.append((to_save[id(record)].number, str(record), changes))


class _RowsRefused(Exception):
    def __init__(self, by_row: Mapping[int, Mapping[str, str]]) -> None:
        self.by_row = by_row


def _apply(row: Row, stored: Record) -> None:
    """Put the file's columns on the stored record, which then is the row's."""
    for name, value in row.values.items():
        setattr(stored, name, value)
    if isinstance(stored, Entry) and stored.changed_fields():
        stored.arrived_as = row.record.fingerprint()
    row.record = stored
