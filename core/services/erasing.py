"""Deleting rows as if they had never been written. Only undoing an import does this."""

from collections.abc import Sequence
from typing import Any

from django.db import connection, models

from core.errors import Refused
from core.services.records import still_needed


def erase(model: Any, ids: Sequence[int]) -> None:
    """With their history. Raises Refused if anything rests on one of them."""
    for link in model._meta.get_fields(include_hidden=True):
        if link.auto_created and not link.concrete and link.on_delete is not models.DO_NOTHING:
            resting = link.related_model._default_manager.filter(**{f"{link.field.name}__in": ids})
            if other := resting.first():
                raise Refused(still_needed(getattr(other, link.field.name), [link.related_model]))
    if hasattr(model, "history"):
        model.history.filter(id__in=ids).delete()
    # Django would load each row, and write a last line of history for it.
    model._default_manager.filter(pk__in=ids)._raw_delete(connection.alias)
