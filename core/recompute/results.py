from collections.abc import Sequence

from django.db.models import Model


def put(results: Sequence[Model], *, key: Sequence[str] = ()) -> None:
    """Insert or overwrite results, all of one model, by `key` or else by their primary key."""
    if results:
        model = type(results[0])
        key = key or [model._meta.pk.name]
        others = [
            field.name for field in model._meta.concrete_fields if not field.primary_key and field.name not in key
        ]
        model._default_manager.bulk_create(
            results, batch_size=500, update_conflicts=True, unique_fields=key, update_fields=others
        )
