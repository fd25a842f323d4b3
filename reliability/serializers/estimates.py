from typing import Any

from rest_framework import serializers

from core.api.fields import CodeField, SiteTimeField
from core.api.serializers import AtSite, ResultSerializer, Stale
from core.validators import believable_year
from reliability.models import MachineEstimate, PartEstimate, TypeEstimate

_MACHINE_FIGURES = [
    *("failures", "operating_hours", "mtbf_hours", "rate", "rate_lower", "rate_upper", "mttr_hours"),
    *("untimed_repairs", "availability", "inherent_availability", "simulated", "computed_at", "stale"),
]


class PartEstimateSerializer(Stale, ResultSerializer):
    type = CodeField("part.type.code")
    part = CodeField("part.code")
    name = CodeField("part.name")

    class Meta:
        model = PartEstimate
        fields = [
            *("type", "part", "name", "failures", "exposure_hours", "observed_rate", "rate", "rate_lower"),
            *("rate_upper", "basis", "fit_failures", "fit_suspensions", "shape", "scale", "shape_lower"),
            *("shape_upper", "pattern", "reason", "simulated", "computed_at", "stale"),
        ]


class TypeEstimateSerializer(Stale, ResultSerializer):
    type = CodeField("type.code")

    class Meta:
        model = TypeEstimate
        fields = ["type", "machines", *_MACHINE_FIGURES]


class MachineEstimateSerializer(AtSite, Stale, ResultSerializer):
    machine = CodeField("machine.code")

    class Meta:
        model = MachineEstimate
        fields = [
            *("site", "machine", "hours", "last_read_at", "stale_reading", "hours_per_day", "down_since"),
            *("trend", "laplace"),
            *_MACHINE_FIGURES,
        ]


class PeriodSerializer(serializers.Serializer[Any]):
    """A date, or a time, at each machine's own site unless it has an offset."""

    def get_fields(self) -> dict[str, Any]:
        ends = {"from": "Default: the start of each machine's records.", "to": "Exclusive. Default: now."}
        return {
            name: SiteTimeField(required=False, allow_null=True, validators=[believable_year], help_text=help_text)
            for name, help_text in ends.items()
        }

    def validate(self, period: dict[str, Any]) -> dict[str, Any]:
        start, end = period.get("from"), period.get("to")
        if start and end and (start.tzinfo is None) == (end.tzinfo is None) and end <= start:
            raise serializers.ValidationError({"to": "This must be later than from."})
        return period


def _figure(name: str, help_text: str = "") -> serializers.FloatField:
    return serializers.FloatField(source=f"uptime.{name}", allow_null=True, help_text=help_text)


class AvailabilitySerializer(AtSite):
    machine = CodeField("code")
    calendar_hours = _figure("calendar_hours", "The part of the period that the machine's records cover.")
    planned_stop_hours = _figure("planned_stop_hours")
    failure_stop_hours = _figure("failure_stop_hours", "Overlaps count once, and not at all inside a planned stop.")
    operating_hours = _figure("operating_hours")
    failures = serializers.IntegerField(source="uptime.failures")
    untimed_repairs = serializers.IntegerField(source="uptime.untimed_repairs")
    mtbf_hours = _figure("mtbf_hours")
    mttr_hours = _figure("mttr_hours")
    availability = _figure("availability", "The share of calendar hours not spent in a stop.")
    inherent_availability = _figure("inherent_availability", "MTBF ÷ (MTBF + MTTR).")
