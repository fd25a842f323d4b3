from typing import Any

from core.api.fields import CodeField
from core.api.serializers import AtSite, RecordSerializer, ResultSerializer, Stale
from maintenance.models import Machine, MachineType, Part
from planning.models import AdoptedInterval, ApprovedStop, PartAdvice, PlannedReplacement, PlannedStop, StopMove, Window


class PlannedStopSerializer(AtSite, Stale, ResultSerializer):
    machine = CodeField("machine.code")

    class Meta:
        model = PlannedStop
        fields = [
            *("site", "machine", "level", "start", "due_hours", "downtime_days", "due", "note"),
            *("labour_hours", "cost", "by_hours", "overdue", "missed"),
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


class ApprovedStopSerializer(AtSite, ResultSerializer):
    machine = CodeField("machine.code")

    class Meta:
        model = ApprovedStop
        fields = [
            "site",
            "machine",
            "level",
            "start",
            "due_hours",
            "downtime_days",
            "labour_hours",
            "cost",
            "note",
            "simulated",
        ]


class AdoptedIntervalSerializer(RecordSerializer):
    type = CodeField("part.type.code")
    part = CodeField("part.code")

    class Meta:
        model = AdoptedInterval
        fields = ["id", "type", "part", "interval_hours", "reason"]

    def resolve(self, values: dict[str, Any]) -> None:
        code = values.pop("type", None)
        if "part" in values:
            of_type = self.find(MachineType, "type", code) if code else self.current({}, "part").type
            values["part"] = self.find(Part, "part", values["part"], type=of_type)


class _OfMachine(AtSite, RecordSerializer):
    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if values.get("machine"):
            values["machine"] = self.find(Machine, "machine", values["machine"], site=self.current(values, "site"))


class WindowSerializer(_OfMachine):
    machine = CodeField("machine.code", optional=True, help_text="Null: all at the site.")

    class Meta:
        model = Window
        fields = ["id", "site", "name", "kind", "start", "end", "least_level", "machine", "simulated"]


class StopMoveSerializer(_OfMachine):
    machine = CodeField("machine.code")

    class Meta:
        model = StopMove
        fields = ["id", "site", "machine", "level", "was_due", "start", "reason", "simulated"]
