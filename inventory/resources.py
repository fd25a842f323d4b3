from functools import partial

from django.db.models import F

from core.resources import Resource, register
from inventory import filters, models, serializers
from inventory.ledger import resources as ledger  # noqa: F401  Importing a topic's resources registers them.
from inventory.norms import resources as norms  # noqa: F401
from inventory.purchasing import resources as purchasing  # noqa: F401
from inventory.services import stock, store
from inventory.targets import resources as targets  # noqa: F401
from inventory.workshop import resources as workshop  # noqa: F401

ITEMS = register(
    Resource(
        "items",
        models.Item,
        serializers.ItemSerializer,
        filters.ItemFilters,
        related=("supplier",),
        save=store.save_items,
        remove=store.remove_item,
        obstacles=store.uses_of_item,
    )
)
STOCK = register(
    Resource(
        "stock",
        models.StockLine,
        serializers.StockLineSerializer,
        filters.StockFilters,
        related=("site", "item"),
        annotations={"worth": F("on_hand") * F("item__unit_price")},  # to sort by; `value` is the exact figure
        save=stock.save_stock,
        save_imported=stock.import_stock,
        erase=partial(store.erase_at_sites, models.StockLine),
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
        erase=partial(store.erase_at_sites, models.Usage),
    )
)
