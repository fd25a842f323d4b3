"""Questions and answers about a whole plan."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api.fields import CodeField, LooseChoiceField
from core.calculators.fields import number, whole
from maintenance.models import Level
from maintenance.models.catalogue import MOST_HOURS
from planning.selectors.whatif import edit_name

Plain = serializers.Serializer[Any]


def _figure(source: str | None = None) -> serializers.FloatField:
    return serializers.FloatField(source=source, allow_null=True)


class WhichPlan(Plain):
    site = serializers.CharField()
    version = serializers.ChoiceField(["draft", "approved"], default="draft")


class WhichFile(WhichPlan):
    kind = serializers.ChoiceField(["pdf", "xlsx", "ics"])


class ApprovalRequest(Plain):
    site = serializers.CharField()
    seen = serializers.CharField(default="", help_text="The draft's `stamp`. If it has changed since, nothing is done.")


class AcceptRequest(ApprovalRequest):
    machines = serializers.ListField(
        child=serializers.CharField(), default=list, max_length=1000, help_text="Default: all."
    )


class OrderRequest(Plain):
    machine = serializers.CharField()
    level = LooseChoiceField(Level.choices, default="", allow_blank=True, help_text="Empty for a job of its own.")
    start = serializers.DateField()


class PlanOrderRequest(WhichPlan, OrderRequest):
    pass


class CycleEdits(Plain):
    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for level in Level.values:
            named = {"level": level}
            fields[edit_name(level, "hours")] = number(
                _("%(level)s hours") % named, None, 1, MOST_HOURS, required=False
            )
            fields[edit_name(level, "months")] = whole(_("%(level)s months") % named, None, 1, 1200, required=False)
            fields[edit_name(level, "days")] = number(_("%(level)s downtime") % named, None, 0, 1000, required=False)
        return fields


class WhatIfQuestion(CycleEdits):
    site = serializers.CharField()
    type = serializers.CharField()


class YearSerializer(Plain):
    stops = _figure()
    labour_hours = _figure()
    failures = _figure()
    planned_downtime_days = _figure()
    failure_downtime_days = _figure()
    downtime_days = _figure()
    stop_cost = _figure()
    parts_cost = _figure()
    failure_cost = _figure()
    cost = _figure()


class WhatIfSerializer(Plain):
    machines = serializers.IntegerField()
    normative = YearSerializer()
    edited = YearSerializer()
    evidence_based = YearSerializer()


class NeedSerializer(Plain):
    start = serializers.DateField()
    item = serializers.CharField()
    quantity = serializers.IntegerField()
    cost = _figure()
    machines = serializers.ListField(child=serializers.CharField())


class PlanSummarySerializer(Plain):
    site = CodeField("site.code")
    start = serializers.DateField()
    end = serializers.DateField(help_text="Exclusive.")
    approved_at = serializers.DateTimeField(source="approval.approved_at", allow_null=True)
    stamp = serializers.CharField()
    stops = serializers.IntegerField(source="summary.stops")
    downtime_days = _figure("summary.downtime_days")
    labour_hours = _figure("summary.labour_hours")
    stop_cost = _figure("summary.stop_cost")
    stop_cost_percent = _figure("summary.stop_cost_percent")
    parts_cost = _figure("summary.parts_cost")
    availability = _figure("summary.availability")
    needs = NeedSerializer(many=True)


class ChangeSerializer(Plain):
    machine = CodeField("machine.code")
    level = serializers.CharField(help_text="Empty for a part.")
    part = CodeField("part.code", optional=True)
    approved = serializers.ListField(child=serializers.DateField(), help_text="The dates that would go.")
    draft = serializers.ListField(child=serializers.DateField(), help_text="The dates that would come.")
    reason = serializers.CharField()


class ActualSerializer(Plain):
    machine = CodeField("stop.machine.code")
    level = serializers.CharField(source="stop.level")
    start = serializers.DateField(source="stop.start")
    started = serializers.DateField(allow_null=True)
    days_late = serializers.IntegerField(allow_null=True)
    overdue = serializers.BooleanField(source="late")
    planned_downtime_days = _figure("stop.downtime_days")
    downtime_days = _figure()
    planned_labour_hours = _figure("stop.labour_hours")
    labour_hours = _figure()


class ProgressSerializer(Plain):
    changes = ChangeSerializer(many=True)
    actuals = ActualSerializer(many=True)
