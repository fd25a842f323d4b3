from core.filters import Filters
from core.resources import Resource, register
from inventory import filters, models, serializers
from inventory.norms import resources  # noqa: F401  Importing it registers the norm's coefficients.
from inventory.services import store
from inventory.targets import resources as targets  # noqa: F401  Importing them registers them.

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
