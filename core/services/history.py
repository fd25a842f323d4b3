"""Creating many records with the first line of their history."""

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

from django.db import connection
from django.utils import timezone
from simple_history.utils import bulk_create_with_history

from core.bulk import insert_rows
from core.models import Record, User

# From this many, the database copies the history itself, which is several times as fast.
MANY = 50


def create_with_history(records: Sequence[Record], author: User | None) -> None:
    model: Any = type(records[0])
    if len(records) < MANY:
        bulk_create_with_history(records, model, default_user=author)
        return
    if connection.vendor == "postgresql":
        _copy_in(records)
    else:
        model.objects.bulk_create(records)
    quote, trail = connection.ops.quote_name, model.history.model
    columns = ", ".join(quote(field.column) for field in trail.tracked_fields)
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    with connection.cursor() as cursor:
        for start in range(0, len(records), 5000):
            ids = ", ".join([str(int(record.pk)) for record in records[start : start + 5000]])
            cursor.execute(
                f"INSERT INTO {quote(trail._meta.db_table)} ({columns}, history_date, history_type, history_user_id) "
                f"SELECT {columns}, %s, '+', %s FROM {quote(model._meta.db_table)} WHERE id IN ({ids})",
                [now, author.pk if author else None],
            )


def _copy_in(records: Sequence[Record]) -> None:
    model = type(records[0])
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_get_serial_sequence(%s, 'id')", [model._meta.db_table])
        cursor.execute("SELECT nextval(%s::regclass) FROM generate_series(1, %s)", [cursor.fetchone()[0], len(records)])
        for record, (pk,) in zip(records, cursor.fetchall(), strict=True):
            record.pk, record._state.adding, record._state.db = pk, False, connection.alias
    names = [field.attname for field in model._meta.concrete_fields]
    insert_rows(model, names, list(map(attrgetter(*names), records)))
