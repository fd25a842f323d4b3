"""Letting Python and PostgreSQL work at the same time, on one connection and with no thread."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import psycopg
from django.db import connection

_meanwhile = ContextVar[Iterator[Any] | None]("meanwhile", default=None)


@contextmanager
def meanwhile(steps: Iterator[Any]) -> Iterator[None]:
    """Takes a step for each row that `insert_rows` sends, where it would otherwise wait for PostgreSQL.

    A step must not use the database. The caller takes those that are left.
    """
    token = _meanwhile.set(steps)
    try:
        yield
    finally:
        _meanwhile.reset(token)


def spare_steps() -> Iterator[Any]:
    return _meanwhile.get() or iter(())


@contextmanager
def checking_foreign_keys() -> Iterator[None]:
    """While the block runs, PostgreSQL checks those of the rows written so far, which the commit would wait for."""
    if connection.vendor != "postgresql" or not psycopg.Pipeline.is_supported():
        yield
        return
    with connection.wrap_database_errors, connection.connection.pipeline():
        connection.connection.execute("SET CONSTRAINTS ALL IMMEDIATE")
        connection.connection.execute("SET CONSTRAINTS ALL DEFERRED")
        yield
