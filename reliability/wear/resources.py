import django_filters
from django.utils.translation import gettext_lazy as _

from core.api.fields import CodeField, FloatField
from core.api.serializers import AtSite, ResultSerializer, Stale
from core.recompute.status import is_stale
from core.resources import Resource, register
from maintenance.wear.filters import OfWearLimitFilters
from reliability.wear.models import WearTrend


class WearTrendSerializer(AtSite, Stale, ResultSerializer):
    machine = CodeField("machine.code")
    part = CodeField("limit.part.code")
    name = CodeField("limit.part.name")
    measure = CodeField("limit.measure")
    unit = CodeField("limit.unit")
    new_value = FloatField(source="limit.new_value")
    limit_value = FloatField(source="limit.limit_value")

    class Meta:
        model = WearTrend
        fields = [
            *("id", "site", "machine", "part", "name", "slot", "measure", "unit", "new_value", "limit_value", "state"),
            *("measured_at", "value", "used", "fitted_hours", "change_per_1000_hours", "limit_hours", "limit_on"),
            *("reason", "simulated", "computed_at", "stale"),
        ]


class WearTrendFilters(OfWearLimitFilters):
    state = django_filters.ChoiceFilter(label=_("State"), choices=WearTrend.State.choices, empty_label=_("All"))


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
