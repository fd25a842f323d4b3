from django.db.models import Q

from core.recompute.status import is_stale
from core.resources import Resource, register
from planning import filters, models
from planning.serializers import records
from planning.services import decisions

PLAN = register(
    Resource(
        "plan",
        models.PlannedStop,
        records.PlannedStopSerializer,
        filters.DraftFilters,
        related=("site", "machine__site"),
        annotations={"stale": is_stale("plan", "site")},
    )
)
PLANNED_PARTS = register(
    Resource(
        "planned-parts",
        models.PlannedReplacement,
        records.PlannedReplacementSerializer,
        filters.PlannedReplacementFilters,
        related=("site", "machine", "part"),
        annotations={"stale": is_stale("plan", "site")},
    )
)
ADVICE = register(
    Resource(
        "replacement-advice",
        models.PartAdvice,
        records.PartAdviceSerializer,
        filters.AdviceFilters,
        related=("part__type",),
        annotations={"stale": is_stale("estimates", "part__type") | is_stale("advice", "part__type")},
    )
)
APPROVED_STOPS = register(
    Resource(
        "approved-stops",
        models.ApprovedStop,
        records.ApprovedStopSerializer,
        filters.PlanFilters,
        related=("site", "machine"),
        only=Q(plan__current=True),
    )
)
ADOPTED = register(
    Resource(
        "adopted-intervals",
        models.AdoptedInterval,
        records.AdoptedIntervalSerializer,
        filters.OfPartFilters,
        related=("part__type",),
        save=decisions.save_adopted,
        remove=decisions.withdraw,
    )
)
WINDOWS = register(
    Resource(
        "windows",
        models.Window,
        records.WindowSerializer,
        filters.WindowFilters,
        related=("site", "machine"),
        save=decisions.save_windows,
        remove=decisions.withdraw,
    )
)
MOVES = register(
    Resource(
        "moved-stops",
        models.StopMove,
        records.StopMoveSerializer,
        filters.PlanFilters,
        related=("site", "machine"),
        save=decisions.save_moves,
        remove=decisions.withdraw,
    )
)
