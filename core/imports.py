"""Importing a table into a resource: all rows or none, and the same table again changes nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from django.db import connection, transaction
from rest_framework import serializers

from core.errors import Refused
from core.files import values
from core.files.reader import Cell, FileProblem, Row, Table, content_of, read_rows
from core.files.values import Habits
from core.models import Entry, Record, User
from core.resources import Resource
from core.services.records import key_field
from core.services.repeats import find_stored, is_repeat

MANY_ROWS = 100
_NUMBERS = (serializers.IntegerField, serializers.FloatField, serializers.DecimalField)
_TIMES = (serializers.DateTimeField, serializers.DateField)


@dataclass(frozen=True, order=True)
class RowProblem:
    row: int
    column: str
    message: str

    def __str__(self) -> str:
        place = ", ".join(f"{what} {which}" for what, which in (("row", self.row), ("column", self.column)) if which)
        return f"{place}: {self.message}" if place else self.message


class ImportRefused(Exception):
    def __init__(self, problems: Sequence[RowProblem]) -> None:
        self.problems = sorted(problems)
        super().__init__("\n".join(map(str, self.problems)))


@dataclass(frozen=True)
class ImportReport:
    created: int
    changed: int
    unchanged: int
    identical_rows: Sequence[int]  # rows that repeat an earlier one and were kept as entries of their own


@dataclass(frozen=True)
class _Sent:
    row: int
    values: dict[str, Any]
    record: Record


def read_table(resource: Resource, path: Path, *, encoding: str = "") -> Table:
    fields = resource.serializer().fields
    required = [name for name, field in fields.items() if field.required]
    return read_rows(content_of(path), known=list(fields), required=[required], encoding=encoding)


def import_table(
    resource: Resource, table: Table, *, by: User, stated: Habits | None = None, dry_run: bool = False
) -> ImportReport:
    """Raises ImportRefused, with every problem found, or FileProblem."""
    save = resource.save_imported or resource.save
    assert save
    with transaction.atomic():
        sent, problems = _parse(resource, table, by, stated or Habits())
        sent, identical = _drop_repeated_keys(sent, problems)
        to_save = _merge_with_stored(sent)
        rows = {id(record): row for row, record in to_save.items()}
        try:
            # Rules that span rows would only mislead while some rows are missing.
            saved = None if problems else save(records=list(to_save.values()), by=by)
        except Refused as refusal:
            saved = None
            problems = [RowProblem(rows.get(id(p.record), 0), p.field, p.message) for p in refusal.problems]
        if saved is None:
            raise ImportRefused(problems)
        if len(saved.created) >= MANY_ROWS and connection.vendor == "postgresql":
            # The recompute follows at once, and must not be planned on the statistics of an empty table.
            connection.cursor().execute(f"ANALYZE {connection.ops.quote_name(resource.model._meta.db_table)}")
        transaction.set_rollback(dry_run)
    return ImportReport(len(saved.created), len(saved.changed), len(table.rows) - len(saved.written), identical)


def _parse(resource: Resource, table: Table, by: User, stated: Habits) -> tuple[list[_Sent], list[RowProblem]]:
    serializer = resource.serializer(context={"user": by})
    fields = {name: field for name, field in serializer.fields.items() if not field.read_only}
    habits = _habits(table, fields, stated)
    sent, problems = [], []
    for row in table.rows:
        data, unread = _read_cells(row, fields, habits)
        try:
            found = serializer.run_validation(data)
        except serializers.ValidationError as error:
            details: Any = error.detail
            unread = {name: " ".join(messages) for name, messages in details.items()} | unread
        if unread:
            problems += [RowProblem(row.number, name, message) for name, message in unread.items()]
        else:
            record: Any = resource.model(**found)
            sent.append(_Sent(row.number, found, record))
    return sent, problems


def _habits(table: Table, fields: Mapping[str, Any], stated: Habits) -> Habits:
    def cells(kind: Any) -> list[Cell]:
        return [cell for row in table.rows for name, cell in row.cells.items() if isinstance(fields.get(name), kind)]

    try:
        return Habits(
            stated.decimal_mark or values.decimal_mark_of(cells(_NUMBERS), table.delimiter),
            stated.date_order or values.date_order_of(cells(_TIMES)),
        )
    except ValueError as error:
        raise FileProblem(str(error)) from error


def _read_cells(row: Row, fields: Mapping[str, Any], habits: Habits) -> tuple[dict[str, Any], dict[str, str]]:
    data, unread = {}, {}
    for name, cell in row.cells.items():
        if name in fields:
            try:
                data[name] = _read_cell(cell, fields[name], habits)
            except ValueError as error:
                unread[name] = str(error)
    return data, unread


def _read_cell(cell: Cell, field: Any, habits: Habits) -> Any:
    if cell == "":
        if field.required:
            raise ValueError("This cell is empty.")
        return None
    if isinstance(field, _NUMBERS) and str(cell).lower() not in getattr(field, "words", ()):
        number = values.read_number(cell, habits)
        return f"{Decimal(number):f}" if isinstance(field, serializers.IntegerField) else number  # 1.2E+03 is whole
    if isinstance(field, _TIMES):
        moment = values.read_time(cell, habits)
        return moment.date() if isinstance(field, serializers.DateField) else moment
    return values.read_flag(cell) if isinstance(field, serializers.BooleanField) else values.read_text(cell)


def _drop_repeated_keys(sent: Sequence[_Sent], problems: list[RowProblem]) -> tuple[list[_Sent], list[int]]:
    """A key given twice with the same content counts once. Identical rows with no key are all kept, and reported."""
    first: dict[Any, _Sent] = {}
    kept, identical = [], []
    for item in sent:
        identity = item.record.identity()
        earlier = first.setdefault(identity or item.record.fingerprint(), item)
        if earlier is item or identity is None:
            kept.append(item)
            identical += [] if earlier is item else [item.row]
        elif not is_repeat(item.record, earlier.record):
            message = f"Row {earlier.row} has the same, with other content."
            problems.append(RowProblem(item.row, key_field(type(item.record)), message))
    return kept, identical


def _merge_with_stored(sent: Sequence[_Sent]) -> dict[int, Record]:
    """By row: the new record, or the stored one with the file's columns applied to it."""
    to_save: dict[int, Record] = {}
    for item, stored in zip(sent, find_stored([item.record for item in sent]), strict=True):
        if stored is None:
            to_save[item.row] = item.record
        elif not (isinstance(stored, Entry) and is_repeat(item.record, stored)):
            for name, value in item.values.items():
                setattr(stored, name, value)
            if isinstance(stored, Entry) and stored.changed_fields():
                stored.arrived_as = item.record.fingerprint()
            to_save[item.row] = stored
    return to_save
