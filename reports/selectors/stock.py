"""What the stores hold today, and where they fall short."""

from dataclasses import dataclass

from core.bulk import read_rows
from core.models import Site
from inventory.models import SiteOptimum
from reports.layouts import STORE, STORE_FIGURES
from reports.selectors.scope import Scope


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
    found = {site_id: figures for site_id, *figures in scope.read_store(STORE).tolist()}
    fills = dict(read_rows(scope.at_sites(SiteOptimum).order_by(), ["site", "current_fill"]))
    return [Store(site, *(*found[pk], fills.get(pk))) for pk, site in scope.sites.items() if pk in found]


def together(each: list[Store]) -> Store:
    return Store(None, *(sum(getattr(store, name) for store in each) for name in STORE_FIGURES))


def to_order(scope: Scope) -> dict[int, int]:
    """By site id."""
    return dict(scope.read_store(STORE)[["site", "to_order"]].tolist())
