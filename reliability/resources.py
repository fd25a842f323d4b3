from core.recompute.status import is_stale
from core.resources import Resource, register
from core.services.records import remove
from maintenance.filters import OfMachineFilters
from reliability import filters, models
from reliability.serializers import analyses, estimates
from reliability.services.studies import save_studies
from reliability.wear import resources as wear  # noqa: F401  Importing them registers them.

PART_ESTIMATES = register(
    Resource(
        "part-estimates",
        models.PartEstimate,
        estimates.PartEstimateSerializer,
        filters.PartEstimateFilters,
        related=("part__type",),
        annotations={"stale": is_stale("estimates", "part__type")},
    )
)
TYPE_ESTIMATES = register(
    Resource(
        "type-estimates",
        models.TypeEstimate,
        estimates.TypeEstimateSerializer,
        filters.TypeEstimateFilters,
        related=("type",),
        annotations={"stale": is_stale("estimates", "type")},
    )
)
MACHINE_ESTIMATES = register(
    Resource(
        "machine-estimates",
        models.MachineEstimate,
        estimates.MachineEstimateSerializer,
        OfMachineFilters,
        related=("site", "machine__type"),
        annotations={"stale": is_stale("estimates", "machine__type")},
    )
)
STUDIES = register(
    Resource(
        "studies",
        models.Study,
        analyses.StudySerializer,
        filters.StudyFilters,
        related=("site",),
        save=save_studies,
        remove=remove,
    )
)
