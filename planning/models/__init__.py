from planning.models.decisions import AdoptedInterval, StopMove, Window
from planning.models.results import (
    ApprovedPlan,
    ApprovedReplacement,
    ApprovedStop,
    Basis,
    PartAdvice,
    PlannedReplacement,
    PlannedStop,
)

__all__ = [
    "AdoptedInterval",
    "ApprovedPlan",
    "ApprovedReplacement",
    "ApprovedStop",
    "Basis",
    "PartAdvice",
    "PlannedReplacement",
    "PlannedStop",
    "StopMove",
    "Window",
]
