from core.filters import Filters
from core.recompute.status import is_stale
from core.resources import Resource, register
from inventory import filters, models, serializers
from inventory.services import store

ITEMS = register(
    Resource("items", models.Item, serializers.ItemSerializer, Filters, save=store.save_items, remove=store.remove_item)
)
STOCK = register(
    Resource(
        "stock",
        models.StockLine,
        serializers.StockLineSerializer,
        filters.OfItemFilters,
        related=("site", "item"),
        save=store.save_stock,
    )
)
USAGE = register(
    Resource(
        "usage",
        models.Usage,
        serializers.UsageSerializer,
        filters.UsageFilters,
        related=("site", "item"),
        save=store.save_usage,
    )
)
STOCK_TARGETS = register(
    Resource(
        "stock-targets",
        models.StockTarget,
        serializers.StockTargetSerializer,
        filters.StockTargetFilters,
        related=("site", "item"),
        annotations={"stale": is_stale("targets", "site")},
    )
)
