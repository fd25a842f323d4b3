from core.recompute.status import is_stale
from core.resources import Resource, register
from reliability.models import WearTrend
from reliability.wear.filters import WearTrendFilters
from reliability.wear.serializers import WearTrendSerializer

WEAR = register(
    Resource(
        "wear",
        WearTrend,
        WearTrendSerializer,
        WearTrendFilters,
        related=("site", "machine", "limit__part"),
        annotations={"stale": is_stale("estimates", "machine__type")},
    )
)
