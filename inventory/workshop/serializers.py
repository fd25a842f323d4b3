from typing import Any

from rest_framework import serializers

from core.api.fields import CodeField
from inventory.models import RemovedUnit
from inventory.serializers import OfItem, amount_field, time_field
from maintenance.models import Machine


class RemovedUnitSerializer(OfItem):
    number = serializers.CharField(read_only=True)
    machine = CodeField("machine.code", optional=True)
    turnaround_days = serializers.FloatField(read_only=True, allow_null=True, help_text="From removal to the shelf.")
    work_order = serializers.IntegerField(source="order_id", read_only=True, allow_null=True)

    class Meta:
        model = RemovedUnit
        fields = [
            *("id", "number", "site", "item", "ref", "serial", "machine", "status", "removed_at", "sent_at"),
            *("finished_at", "turnaround_days", "workshop", "cost", "note", "reason"),
            *("card", "work_order", "simulated"),
        ]

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if values.get("machine"):
            values["machine"] = self.find(Machine, "machine", values["machine"], site=self.current(values, "site"))


class SendUnitSerializer(serializers.Serializer[Any]):
    at = time_field()
    workshop = serializers.CharField(max_length=200, required=False, allow_blank=True)


class ShelveUnitSerializer(serializers.Serializer[Any]):
    at = time_field()
    cost = amount_field(required=False, allow_null=True, help_text="Labour and material together.")


class ScrapUnitSerializer(ShelveUnitSerializer):
    reason = serializers.CharField(max_length=200)
