from core.recompute.status import is_stale
from core.resources import Resource, register
from maintenance.filters import OfMachineFilters
from reliability import filters, models, serializers

PART_ESTIMATES = register(
    Resource(
        "part-estimates",
        models.PartEstimate,
        serializers.PartEstimateSerializer,
        filters.PartEstimateFilters,
        related=("part__type",),
        annotations={"stale": is_stale("estimates", "part__type")},
    )
)
TYPE_ESTIMATES = register(
    Resource(
        "type-estimates",
        models.TypeEstimate,
        serializers.TypeEstimateSerializer,
        filters.TypeEstimateFilters,
        related=("type",),
        annotations={"stale": is_stale("estimates", "type")},
    )
)
MACHINE_ESTIMATES = register(
    Resource(
        "machine-estimates",
        models.MachineEstimate,
        serializers.MachineEstimateSerializer,
        OfMachineFilters,
        related=("site", "machine__type"),
        annotations={"stale": is_stale("estimates", "machine__type")},
    )
)
