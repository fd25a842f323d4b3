from core.recompute.status import is_stale
from core.resources import Resource, register
from inventory import models
from inventory.targets import filters, serializers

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
