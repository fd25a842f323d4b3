"""The interval in force for each part, and the prices of parts."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any, NamedTuple

from django.db.models import QuerySet

from core.bulk import one_of, read_rows
from maintenance.models import Part
from planning import signals
from planning.models import Basis


class InForce(NamedTuple):
    hours: float | None
    basis: str


class PartRow(NamedTuple):
    pk: int
    assembly_id: int | None
    slots: int
    usual: InForce
    on_class_items: InForce


def intervals_in_force(type_ids: Collection[int], *, only: Collection[int] | None = None) -> dict[int, list[PartRow]]:
    """By type, each assembly before its children: what the office adopted, else the advice, else the catalogue life.

    On a class item, advice takes effect only once a person adopts it.
    """
    columns = "type pk assembly slots life_hours advice__interval_hours advice__basis adopted adopted__interval_hours"
    parts = Part.objects.filter(type__in=type_ids).order_by("position")
    rows = read_rows(parts if only is None else parts.filter(one_of("pk", only)), columns.split())
    found, fitted = defaultdict(list), Basis.FITTED.value
    for type_id, pk, assembly_id, slots, life, advised, basis, adopted, adopted_hours in rows:
        approved = InForce(adopted_hours, "adopted") if adopted else InForce(life, "catalogue")
        usual = InForce(advised, basis) if basis == fitted and not adopted else approved
        found[type_id].append(PartRow(pk, assembly_id, slots, usual, approved))
    return found


def prices_of(item_codes: Collection[str] | QuerySet[Any, Any]) -> dict[str, float]:
    """For thousands of codes, a query that gives them is quicker than the codes themselves."""
    answers: Any = signals.prices_wanted.send(Part, item_codes=item_codes)
    return {code: price for _, prices in answers for code, price in prices.items()}
