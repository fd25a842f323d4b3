from core.api.fields import CodeField
from core.api.serializers import AtSite, ResultSerializer, Stale
from planning.models import PartAdvice, PlannedReplacement, PlannedStop


class PlannedStopSerializer(AtSite, Stale, ResultSerializer):
    machine = CodeField("machine.code")

    class Meta:
        model = PlannedStop
        fields = [
            *("site", "machine", "level", "start", "due_hours", "downtime_days", "by_hours", "overdue", "missed"),
            *("stale_reading", "parts", "simulated", "computed_at", "stale"),
        ]


class PlannedReplacementSerializer(AtSite, Stale, ResultSerializer):
    machine = CodeField("machine.code")
    part = CodeField("part.code")
    item = CodeField("part.item")

    class Meta:
        model = PlannedReplacement
        fields = [
            *("site", "machine", "part", "item", "quantity", "start", "level", "due", "overdue", "interval_hours"),
            *("basis", "simulated", "computed_at", "stale"),
        ]


class PartAdviceSerializer(Stale, ResultSerializer):
    type = CodeField("part.type.code")
    part = CodeField("part.code")

    class Meta:
        model = PartAdvice
        fields = [
            *("type", "part", "interval_hours", "basis", "reason", "practice_hours", "planned_cost", "failure_cost"),
            *("best_age_hours", "unused_life_hours", "cost_rate", "practice_cost_rate", "yearly_saving", "simulated"),
            *("computed_at", "stale"),
        ]
