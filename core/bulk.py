"""Reading and writing many rows quickly."""

import json
from collections.abc import Collection, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from operator import attrgetter
from typing import Any, TypeVar

import psycopg
from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import (
    DateField,
    DateTimeField,
    DecimalField,
    F,
    FloatField,
    JSONField,
    Lookup,
    Model,
    Q,
    QuerySet,
)
from django.db.models.base import ModelState
from django.db.models.functions import Cast

from core.overlap import spare_steps

M = TypeVar("M", bound=Model)


def put(results: Sequence[Model]) -> None:
    """Insert or overwrite results, all of one model, by their primary key."""
    if results:
        meta = results[0]._meta
        names = [field.attname for field in meta.concrete_fields]
        put_rows(type(results[0]), names, list(map(attrgetter(*names), results)), key=[meta.pk.attname])


def put_rows(model: type[Model], names: Sequence[str], rows: Sequence[Sequence[Any]], *, key: Sequence[str]) -> None:
    """Insert plain tuples, or overwrite the rows that have their `key`. Several times as fast as `bulk_create`."""
    if not rows:
        return
    fields, target = _target(model, names)
    keys = _columns([field for name, field in zip(names, fields, strict=True) if name in key])
    others = [column for column in _columns(fields) if column not in keys]
    updates = ", ".join(f"{column} = EXCLUDED.{column}" for column in others)
    overwrite = f"ON CONFLICT ({', '.join(keys)}) DO UPDATE SET {updates}"
    columns: list[Sequence[Any]] = [
        list(map(json.dumps, column)) if isinstance(field, JSONField) else column
        for field, column in zip(fields, zip(*rows, strict=True), strict=True)
    ]
    if connection.vendor != "postgresql":
        _insert_each(fields, target, columns, overwrite)
        return
    # Without a length, so that text which is too long is refused and not cut.
    arrays = ", ".join(f"%s::{field.db_type(connection).partition('(')[0]}[]" for field in fields)
    with psycopg.Cursor(connection.connection) as cursor, connection.wrap_database_errors:
        cursor.execute(
            f"INSERT INTO {target} SELECT * FROM unnest({arrays}) {overwrite}",
            list(map(_array, columns)),
        )


def _array(values: Sequence[Any]) -> str:
    """PostgreSQL's text for an array, which psycopg would build one element at a time in Python."""
    if set(map(type, values)) <= {int, float, bool, type(None)}:
        return "{" + json.dumps(values)[1:-1] + "}"
    quoted = {value: '"' + str(value).replace("\\", "\\\\").replace('"', '\\"') + '"' for value in set(values)}
    return "{" + ",".join(map((quoted | {None: "NULL"}).__getitem__, values)) + "}"


def insert_rows(model: type[Model], names: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Insert plain tuples, several times as fast as model instances. For numbers, text, dates and times only."""
    if not rows:
        return
    fields, target = _target(model, names)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor, cursor.cursor.copy(f"COPY {target} FROM STDIN") as copy:
            steps = spare_steps()
            for row in rows:
                copy.write_row(row)
                next(steps, None)
    else:
        _insert_each(fields, target, list(zip(*rows, strict=True)))


def _target(model: type[Model], names: Sequence[str]) -> tuple[list[Any], str]:
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    return fields, f"{connection.ops.quote_name(model._meta.db_table)} ({', '.join(_columns(fields))})"


def _columns(fields: Sequence[Any]) -> list[str]:
    return [connection.ops.quote_name(field.column) for field in fields]


def _insert_each(fields: Sequence[Any], target: str, columns: list[Sequence[Any]], ending: str = "") -> None:
    for at, field in enumerate(fields):
        if isinstance(field, DateField | DecimalField):
            stored = {value: field.get_db_prep_save(value, connection) for value in set(columns[at])}
            columns[at] = tuple(stored[value] for value in columns[at])
    with connection.cursor() as cursor:
        marks = ", ".join(["%s"] * len(fields))
        cursor.executemany(f"INSERT INTO {target} VALUES ({marks}) {ending}", list(zip(*columns, strict=True)))


def read_rows(rows: QuerySet[Any], names: Sequence[str | Cast]) -> list[tuple[Any, ...]]:
    """As `values_list`, in half the time. For fields that hold numbers, text, flags, dates or times."""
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
        field = _field(rows.model, name) if isinstance(name, str) else name.output_field
        if isinstance(field, DateTimeField):
            columns[at] = [value and datetime.combine(value, value.time(), UTC) for value in columns[at]]
        elif isinstance(field, DecimalField):
            exact = {value: Decimal(f"{value:.{field.decimal_places}f}") for value in set(columns[at]) - {None}}
            columns[at] = list(map(exact.get, columns[at]))
    return list(zip(*columns, strict=True))


def one_of(name: str, values: Collection[Any]) -> Q:
    """As `__in`, which spends longer on each of many values than PostgreSQL does. For whole numbers, text and times."""
    if connection.vendor != "postgresql" or not values:
        return Q(**{f"{name}__in": values})
    return Q(_EqualsAny(F(name), _array(list(values))))


class _EqualsAny(Lookup[Any]):
    prepare_rhs = False

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        column, parameters = compiler.compile(self.lhs)
        return f"{column} = ANY(%s)", (*parameters, self.rhs)


def as_float(name: str) -> Cast:
    """For `read_rows`: an exact decimal takes as long to read as ten other values."""
    return Cast(name, FloatField())


def _field(model: Any, path: str) -> Any:
    name, _, rest = path.partition("__")
    field = model._meta.pk if name == "pk" else model._meta.get_field(name)
    return _field(field.related_model, rest) if rest else field


def read_only(rows: QuerySet[M]) -> list[M]:
    """As `list(rows)`, in a third of the time, for records that will not be saved. It selects nothing related."""
    model, found = rows.model, []
    names = [field.attname for field in model._meta.concrete_fields]
    for values in read_rows(rows, names):
        record, state = model.__new__(model), ModelState()
        state.adding, state.db = False, rows.db
        record.__dict__.update(zip(names, values, strict=True), _state=state)
        found.append(record)
    return found
