"""What the stores hold today, and where they fall short."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, F, FloatField, Q, Sum

from core.models import Site
from inventory.models import SiteOptimum, StockLine, StockTarget
from inventory.targets.filters import REPORTS
from reports.selectors.scope import Scope

_TO_ORDER = Q(order_now__gt=0)
_ADDED = ("value", "unpriced", "under_minimum", "short", "surplus", "dead", "to_order", "order_value")


@dataclass(frozen=True)
class Store:
    """The counts are of items, as the lists of stock and of stock targets give them."""

    site: Site | None
    value: float = 0
    unpriced: int = 0
    under_minimum: int = 0
    short: int = 0
    surplus: int = 0
    dead: int = 0
    to_order: int = 0
    order_value: float = 0
    fill: float | None = None

    @property
    def under_target(self) -> bool:
        return self.site is not None and self.fill is not None and self.fill < self.site.target_fill


def stores(scope: Scope) -> list[Store]:
    held = {
        "value": Sum(F("on_hand") * F("item__unit_price"), default=0, output_field=FloatField()),
        "unpriced": Count("pk", filter=Q(item__unit_price=None)),
    }
    risks = {
        **{name.replace("-", "_"): Count("pk", filter=condition) for name, (_, condition) in REPORTS.items()},
        "to_order": Count("pk", filter=_TO_ORDER),
        "order_value": Sum("order_value", default=0, output_field=FloatField()),
    }
    found: dict[int, dict[str, Any]] = defaultdict(dict)
    for rows, figures in (
        (scope.at_sites(StockLine).filter(on_hand__gt=0), held),
        (scope.at_sites(StockTarget), risks),
    ):
        summed = rows.order_by().values_list("site").annotate(**{f"of_{name}": figures[name] for name in figures})
        for site_id, *values in summed:
            found[site_id] |= zip(figures, values, strict=True)
    fills = dict(scope.at_sites(SiteOptimum).order_by().values_list("site", "current_fill"))
    return [Store(site, **found[pk], fill=fills.get(pk)) for pk, site in scope.sites.items() if pk in found]


def together(each: list[Store]) -> Store:
    return Store(None, *(sum(getattr(store, name) for store in each) for name in _ADDED))


def to_order(scope: Scope) -> dict[int, int]:
    """By site id."""
    return dict(scope.at_sites(StockTarget).filter(_TO_ORDER).order_by().values_list("site").annotate(Count("pk")))
