"""Running balances, and what the stock is worth."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db.models import Case, F, OuterRef, Q, QuerySet, Subquery, Sum, When
from django.db.models.functions import Abs, Coalesce, Round

from core.models import Site
from inventory.models import Movement, StockLine
from inventory.models.ledger import STANDING


@dataclass
class StockValue:
    site: Site
    value: Decimal = Decimal(0)
    lines: int = 0
    unpriced: int = 0  # lines with something on hand that the value leaves out
    to_count: int = 0


def stock_values(lines: QuerySet[StockLine]) -> list[StockValue]:
    """On hand × price, for each site that has any of `lines`."""
    totals = {site.pk: StockValue(site) for site in Site.objects.filter(pk__in=lines.order_by().values("site"))}
    rows = lines.order_by().filter(site__in=totals).values_list("site", "on_hand", "item__unit_price", "needs_count")
    for site_id, on_hand, price, needs_count in rows:
        total = totals[site_id]
        total.lines += 1
        total.value += on_hand * (price or 0)
        total.unpriced += bool(on_hand) and price is None
        total.to_count += needs_count
    return list(totals.values())


def balance_after() -> Any:
    """An annotation: what was on hand after a movement. Null for a mistake and its reversal, which cancel out.

    It is counted back from the present, so that the latest page of a long history is the quickest.
    """
    later = Movement.objects.filter(STANDING, line=OuterRef("line"), moved_at__gte=OuterRef("moved_at")).filter(
        Q(moved_at__gt=OuterRef("moved_at")) | Q(pk__gt=OuterRef("pk"))
    )
    since = Subquery(later.order_by().values("line").annotate(total=Sum("change")).values("total"))
    # SQLite sums in floats, which leaves stray digits and a sign on zero.
    return Case(When(STANDING, then=Abs(Round(F("line__on_hand") - Coalesce(since, Decimal(0)), 4))))
