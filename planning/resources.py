from core.recompute.status import is_stale
from core.resources import Resource, register
from planning import filters, models, serializers

PLAN = register(
    Resource(
        "plan",
        models.PlannedStop,
        serializers.PlannedStopSerializer,
        filters.PlanFilters,
        related=("site", "machine__site"),
        annotations={"stale": is_stale("plan", "machine")},
    )
)
PLANNED_PARTS = register(
    Resource(
        "planned-parts",
        models.PlannedReplacement,
        serializers.PlannedReplacementSerializer,
        filters.PlannedReplacementFilters,
        related=("site", "machine", "part"),
        annotations={"stale": is_stale("plan", "machine")},
    )
)
ADVICE = register(
    Resource(
        "replacement-advice",
        models.PartAdvice,
        serializers.PartAdviceSerializer,
        filters.AdviceFilters,
        related=("part__type",),
        annotations={"stale": is_stale("estimates", "part__type") | is_stale("advice", "part__type")},
    )
)
