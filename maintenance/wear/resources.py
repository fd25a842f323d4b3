from functools import partial

from core.resources import Resource, register
from maintenance.models import WearLimit, WearMeasurement
from maintenance.services import entries, wear
from maintenance.wear import filters, serializers

LIMITS = register(
    Resource(
        "wear-limits",
        WearLimit,
        serializers.WearLimitSerializer,
        filters.WearLimitFilters,
        related=("part__type",),
        save=wear.save_limits,
        remove=wear.remove_limit,
    )
)
MEASUREMENTS = register(
    Resource(
        "wear-measurements",
        WearMeasurement,
        serializers.WearMeasurementSerializer,
        filters.WearMeasurementFilters,
        related=("site", "machine", "limit__part"),
        save=wear.save_measurements,
        erase=partial(entries.erase_entries, WearMeasurement),
    )
)
