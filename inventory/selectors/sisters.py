from typing import Any, NamedTuple

from django.db.models import QuerySet

from core.models import User
from core.scoping import visible
from inventory.models import StockTarget


class Offer(NamedTuple):
    wanted: StockTarget
    spare: StockTarget


def offers(wanted: QuerySet[Any], user: User) -> list[Offer]:
    """For those of `wanted` that are to be ordered: the user's other sites that have a surplus, the largest first."""
    due = wanted.filter(order_now__gt=0)
    # Given a subquery in place of these ids, PostgreSQL reads every target of the fleet.
    item_ids = set(due.order_by().values_list("item", flat=True))
    spare = visible(StockTarget, user).filter(surplus__gt=0, item__in=item_ids)
    by_item: dict[int, list[StockTarget]] = {}
    for target in spare.select_related("site").order_by("-surplus", "pk"):
        by_item.setdefault(target.item_id, []).append(target)
    return [
        Offer(one, other)
        for one in due.filter(item__in=by_item).select_related("site", "item")
        for other in by_item[one.item_id]
        if other.site_id != one.site_id
    ]
