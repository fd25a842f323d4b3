"""Reading and writing many rows quickly."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

import psycopg
from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import DateField, DateTimeField, JSONField, Model, QuerySet


def put(results: Sequence[Model], *, key: Sequence[str] = ()) -> None:
    """Insert or overwrite results, all of one model, by `key` or else by their primary key."""
    if results:
        model = type(results[0])
        key = key or [model._meta.pk.name]
        others = [
            field.name for field in model._meta.concrete_fields if not field.primary_key and field.name not in key
        ]
        if connection.vendor == "postgresql" and len(results) >= 50 and not _holds_json(model):
            _put_as_arrays(model, results, key, others)
        else:
            model._default_manager.bulk_create(
                results, batch_size=500, update_conflicts=True, unique_fields=key, update_fields=others
            )


def _holds_json(model: type[Model]) -> bool:
    return any(isinstance(field, JSONField) for field in model._meta.concrete_fields)


def _put_as_arrays(model: type[Model], results: Sequence[Model], key: Sequence[str], others: Sequence[str]) -> None:
    """Several times as fast as Django's statement, with its thousands of parameters."""
    quote = connection.ops.quote_name
    fields: list[Any] = [model._meta.get_field(name) for name in [*key, *others]]
    columns, table = [quote(field.column) for field in fields], quote(model._meta.db_table)
    arrays = ", ".join(f"%s::{_array_type(field)}" for field in fields)
    updates = ", ".join(f"{column} = EXCLUDED.{column}" for column in columns[len(key) :])
    with psycopg.Cursor(connection.connection) as cursor, connection.wrap_database_errors:
        cursor.execute(
            f"INSERT INTO {table} ({', '.join(columns)}) SELECT * FROM unnest({arrays}) "
            f"ON CONFLICT ({', '.join(columns[: len(key)])}) DO UPDATE SET {updates}",
            [[field.get_prep_value(getattr(result, field.attname)) for result in results] for field in fields],
        )


def _array_type(field: Any) -> str:
    """Without a length, so that text which is too long is refused and not cut."""
    return f"{field.db_type(connection).partition('(')[0]}[]"


def insert_rows(model: type[Model], names: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Insert plain tuples, several times as fast as model instances. For numbers, text, dates and times only."""
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(quote(field.column) for field in fields)})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with cursor.cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        elif rows:
            columns = list(zip(*rows, strict=True))
            for at, field in enumerate(fields):
                if isinstance(field, DateField):
                    stored = {value: field.get_db_prep_save(value, connection) for value in set(columns[at])}
                    columns[at] = tuple(stored[value] for value in columns[at])
            cursor.executemany(
                f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(fields))})", list(zip(*columns, strict=True))
            )


def read_rows(rows: QuerySet[Any], names: Sequence[str]) -> list[tuple[Any, ...]]:
    """As `values_list`, in half the time. For the model's own numbers, text, flags and times only."""
    try:
        sql, parameters = rows.values_list(*names).query.sql_with_params()
    except EmptyResultSet:
        return []
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            # In binary, psycopg's C code reads the times. As text they would go through Django's Python.
            with psycopg.Cursor(connection.connection) as direct:
                return direct.execute(sql, parameters, binary=True).fetchall()
        cursor.execute(sql, parameters)
        found: list[tuple[Any, ...]] = cursor.fetchall()
    if not found:
        return []
    columns: list[Any] = list(zip(*found, strict=True))
    for at, name in enumerate(names):
        if isinstance(rows.model._meta.get_field(name), DateTimeField):
            columns[at] = [value and datetime.combine(value, value.time(), UTC) for value in columns[at]]
    return list(zip(*columns, strict=True))
