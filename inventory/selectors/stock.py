"""Running balances, and what the stock is worth."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db.models import Case, Count, F, OuterRef, Q, QuerySet, Subquery, Sum, When
from django.db.models.functions import Abs, Coalesce, Round

from core.models import Site
from inventory.models import Movement, StockLine
from inventory.models.ledger import STANDING


@dataclass(frozen=True)
class StockValue:
    site: Site
    value: Decimal
    lines: int
    unpriced: int  # lines with something on hand that the value leaves out
    to_count: int


def stock_values(lines: QuerySet[StockLine]) -> list[StockValue]:
    """On hand × price, for each site that has any of `lines`. Rounding drops the stray digits of SQLite's floats."""
    sums: Any = lines.order_by().values_list("site")
    sums = sums.annotate(
        total=Round(Sum(F("on_hand") * F("item__unit_price"), default=Decimal(0)), 4),
        number=Count("pk"),
        unpriced=Count("pk", filter=Q(on_hand__gt=0, item__unit_price=None)),
        to_count=Count("pk", filter=Q(needs_count=True)),
    )
    by_site = {site_id: figures for site_id, *figures in sums}
    return [StockValue(site, *by_site[site.pk]) for site in Site.objects.filter(pk__in=by_site)]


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
