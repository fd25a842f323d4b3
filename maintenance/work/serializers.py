from collections.abc import Mapping
from typing import Any

from rest_framework import serializers

from core.api.fields import CodeField, FloatField, LooseChoiceField, SiteTimeField
from core.api.serializers import AtSite, RecordSerializer, ResultSerializer
from core.scoping import visible
from core.validators import Between, believable_year
from maintenance.models import (
    FailureCard,
    Machine,
    MachineType,
    Operation,
    OrderOperation,
    OrderPart,
    Part,
    Routine,
    WorkOrder,
)
from maintenance.models.catalogue import MOST_HOURS, MOST_SLOTS
from maintenance.models.orders import Action, Status
from maintenance.models.routines import MARKS


class _OfKnownType(RecordSerializer):
    type = CodeField("type.code")

    def resolve(self, values: dict[str, Any]) -> None:
        if "type" in values:
            values["type"] = self.find(MachineType, "type", values["type"])


class OperationSerializer(_OfKnownType):
    assembly = CodeField("assembly.code", optional=True)

    class Meta:
        model = Operation
        fields = ["id", "type", "number", "assembly", "text", *MARKS]

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if values.get("assembly"):
            values["assembly"] = self.find(Part, "assembly", values["assembly"], type=self.current(values, "type"))


class RoutineSerializer(_OfKnownType):
    class Meta:
        model = Routine
        fields = [
            *("id", "type", "code", "name", "interval_days", "interval_months", "interval_hours", "counted_from"),
            *("checklist", "instructions", "active"),
        ]


def _shown(path: str) -> CodeField:
    return CodeField(path, read_only=True, allow_null=True)


class _CardField(serializers.IntegerField):
    def get_attribute(self, instance: WorkOrder) -> int | None:
        return instance.card_id


class WorkOrderSerializer(AtSite, RecordSerializer):
    number = serializers.CharField(read_only=True)
    machine = CodeField("machine.code")
    card = _CardField(required=False, allow_null=True, max_value=2**62, help_text="The id of its failure card.")
    routine = _shown("routine.code")
    overdue = serializers.BooleanField(read_only=True)
    assignee = _shown("assignee.username")
    completed_by = _shown("completed_by.username")
    signed_by = _shown("signed_by.username")

    class Meta:
        model = WorkOrder
        fields = [
            *("id", "number", "site", "machine", "title", "level", "due", "due_hours", "status", "overdue", "missed"),
            *("stale_reading", "assignee", "postponed_from", "reason", "routine", "card", "ref", "instructions"),
            *("started_at", "ended_at", "stopped", "hours", "labour_hours", "findings", "repair", "completed_by"),
            *("needs_sign_off", "signed_at", "signed_by", "simulated"),
        ]

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        status = getattr(self.instance, "status", Status.OPEN)
        if isinstance(data, Mapping) and data.get("status", status) != status:
            message = "The status changes only through the order's steps, such as complete and sign-off."
            raise serializers.ValidationError({"status": [message]})
        return super().to_internal_value(data)

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if "machine" in values:
            values["machine"] = self.find(Machine, "machine", values["machine"], site=self.current(values, "site"))
        if (card_id := values.get("card")) is not None:
            values["card"] = visible(FailureCard, self.user).filter(pk=card_id).first()
            if values["card"] is None:
                raise serializers.ValidationError({"card": [f"There is no failure card {card_id}."]})


class OrderOperationSerializer(ResultSerializer):
    ticked_by = _shown("ticked_by.username")

    class Meta:
        model = OrderOperation
        fields = ["number", "assembly", "text", "done", "finding", "ticked_by", "ticked_at"]


class OrderPartSerializer(ResultSerializer):
    part = CodeField("part.code")

    class Meta:
        model = OrderPart
        fields = ["part", "slot", "quantity", "action"]


class OrderStepSerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    who = serializers.CharField()
    what = serializers.CharField()


class JobSheetSerializer(serializers.Serializer[Any]):
    order = WorkOrderSerializer()
    operations = OrderOperationSerializer(many=True)
    planned = OrderPartSerializer(many=True)
    renewed = OrderPartSerializer(many=True)
    history = OrderStepSerializer(many=True)


class AssignSerializer(serializers.Serializer[Any]):
    assignee = serializers.CharField(allow_blank=True, max_length=150, help_text="A user name; empty for nobody.")


class CancelSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=200)


class PostponeSerializer(CancelSerializer):
    due = serializers.DateField(validators=[believable_year])


class TickSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    done = serializers.BooleanField(required=False)
    finding = serializers.CharField(required=False, allow_blank=True, max_length=500)


class TicksSerializer(serializers.Serializer[Any]):
    operations = TickSerializer(many=True)


class RenewalSerializer(serializers.Serializer[Any]):
    part = CodeField("part.code")
    slot = serializers.IntegerField(
        required=False, allow_null=True, min_value=1, max_value=MOST_SLOTS, help_text="Default: all of them."
    )
    action = LooseChoiceField(Action.choices, required=False, help_text="Default: replaced.")


class CompletionSerializer(serializers.Serializer[Any]):
    started_at = SiteTimeField(validators=[believable_year])
    ended_at = SiteTimeField(validators=[believable_year])
    stopped = serializers.BooleanField(required=False, help_text="Default: only for a repair of the cycle.")
    hours = FloatField(required=False, allow_null=True, validators=[Between(0, MOST_HOURS)], help_text="The meter.")
    labour_hours = FloatField(required=False, allow_null=True, validators=[Between(0, MOST_HOURS)])
    findings = serializers.CharField(required=False, allow_blank=True, max_length=10_000)
    parts = RenewalSerializer(many=True, required=False)
