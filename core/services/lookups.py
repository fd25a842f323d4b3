"""Finding the stored records that new ones stand for."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, TypeVar

from core.bulk import one_of
from core.models import Record

R = TypeVar("R", bound=Record)

_AT_ONCE = 500


def fetch_alike(records: Sequence[R], names: Sequence[str]) -> dict[tuple[Any, ...], list[R]]:
    """The stored records that have the same values for `names` as any of `records`, by those values."""
    found: dict[tuple[Any, ...], dict[int, R]] = defaultdict(dict)
    sought = list(map(records[0].reader_of(*names), map(vars, records))) if records else []
    if len(sought) > _AT_ONCE and len(owners := {values[0] for values in sought}) < _AT_ONCE:
        # A long file is mostly for machines or sites that have no such record yet, and one query shows that.
        stored = type(records[0])._default_manager.filter(**{f"{names[0]}__in": owners}).order_by()
        owners = set(stored.values_list(names[0], flat=True).distinct())
        sought = [values for values in sought if values[0] in owners]
    for start in range(0, len(sought), _AT_ONCE):
        wanted = set(sought[start : start + _AT_ONCE])
        lookups = [one_of(name, {values[at] for values in wanted}) for at, name in enumerate(names)]
        for row in type(records[0])._default_manager.filter(*lookups).order_by("pk"):
            if (values := row.values_of(names)) in wanted:
                found[values][row.pk] = row
    return {values: list(rows.values()) for values, rows in found.items()}


def holders(records: Sequence[R]) -> dict[tuple[Any, ...], R]:
    """The stored records that hold the identities of `records`."""
    known = [record for record in records if record.identity()]
    alike = fetch_alike(known, known[0].key) if known else {}
    return {identity: row for identity, rows in alike.items() for row in rows if row.identity()}


def key_field(model: type[Record]) -> str:
    return model.key[-1].removesuffix("_id")
