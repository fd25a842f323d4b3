from core.recompute.status import is_stale
from core.resources import Resource, register
from inventory import models
from inventory.filters import OfItemFilters
from inventory.services.overrides import remove_override, save_overrides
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
OPTIMA = register(
    Resource(
        "stock-optimum",
        models.SiteOptimum,
        serializers.SiteOptimumSerializer,
        filters.OptimumFilters,
        related=("site",),
        annotations={"stale": is_stale("targets", "site")},
    )
)
OVERRIDES = register(
    Resource(
        "target-overrides",
        models.TargetOverride,
        serializers.TargetOverrideSerializer,
        OfItemFilters,
        related=("site", "item"),
        save=save_overrides,
        remove=remove_override,
    )
)
