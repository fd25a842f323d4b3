"""A table's rows as lines of JSON that both databases read alike."""

import json
from collections.abc import Callable, Iterable
from datetime import date, datetime
from decimal import Decimal
from itertools import islice
from typing import IO, Any

from django.apps.registry import Apps
from django.db import connection
from django.db.models import AutoField, Model

from core.bulk import insert_rows
from remont.backup.archive import Table

ROWS_PER_LINE = 1000
_READERS: dict[str, Callable[[Any], Any]] = {
    "DateField": date.fromisoformat,
    "DateTimeField": datetime.fromisoformat,
    "DecimalField": Decimal,
    "JSONField": json.dumps,
}


def models_of(apps: Apps) -> dict[str, type[Model]]:
    models = apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


def fields_of(model: type[Model]) -> dict[str, Any]:
    return {str(field.column): field for field in model._meta.concrete_fields}


def dump(model: type[Model], file: IO[bytes]) -> Table:
    fields = fields_of(model)
    names = [field.attname for field in fields.values()]
    rows = model._base_manager.order_by("pk").values_list(*names).iterator(ROWS_PER_LINE)
    count = 0
    while some := list(islice(rows, ROWS_PER_LINE)):
        file.write(json.dumps(some, default=_spelled, separators=(",", ":")).encode() + b"\n")
        count += len(some)
    return Table(list(fields), count, _last_id(model))


def load(model: type[Model], table: Table, lines: Iterable[bytes]) -> None:
    if table.last_id:
        _set_last_id(model, table.last_id)
    by_column = fields_of(model)
    fields = [by_column[column] for column in table.columns]
    readers = [(at, read) for at, field in enumerate(fields) if (read := _READERS.get(field.get_internal_type()))]
    count = 0
    for line in lines:
        rows = json.loads(line)
        for row in rows:
            for at, read in readers:
                if row[at] is not None or not fields[at].null:
                    row[at] = read(row[at])
        with connection.wrap_database_errors:
            insert_rows(model, [field.name for field in fields], rows)
        count += len(rows)
    if count != table.rows:
        raise ValueError(f"{model._meta.db_table} has {count} of its {table.rows} rows")


def _spelled(value: object) -> str:
    if not isinstance(value, date | Decimal):
        raise TypeError(f"A backup has no spelling for {type(value).__name__}.")
    return str(value)


def _last_id(model: type[Model]) -> int:
    key, table = model._meta.pk, model._meta.db_table
    if not isinstance(key, AutoField):
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", [table, key.column])
        else:
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        return int(cursor.fetchone()[0] or 0)


def _set_last_id(model: type[Model], last: int) -> None:
    table, column, quote = model._meta.db_table, str(model._meta.pk.column), connection.ops.quote_name
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            # A setval is undone with its transaction only if the sequence was restarted there.
            cursor.execute(f"ALTER TABLE {quote(table)} ALTER {quote(column)} RESTART WITH {int(last) + 1}")
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, column, last])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
