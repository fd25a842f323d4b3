from core.api.fields import CodeField, FloatField
from core.api.serializers import AtSite, ResultSerializer, Stale
from reliability.models import WearTrend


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
