from typing import Any

from rest_framework import serializers

from core.api.fields import CodeField
from core.api.serializers import AtSite, ResultSerializer
from inventory.models import Movement
from inventory.serializers import amount_field, time_field


class MovementSerializer(AtSite, ResultSerializer):
    item = CodeField("line.item.code")
    balance = amount_field(
        read_only=True, allow_null=True, help_text="On hand after it. Null for a reversed movement and its reversal."
    )
    by = CodeField("by.username", optional=True)
    other_site = serializers.CharField(read_only=True, allow_null=True, help_text="A transfer's other end, by name.")
    reversed = serializers.BooleanField(read_only=True)
    work_order = serializers.IntegerField(source="order_id", read_only=True, allow_null=True)
    purchase_order = serializers.IntegerField(source="purchase.order_id", read_only=True, allow_null=True)

    class Meta:
        model = Movement
        fields = [
            *("id", "site", "item", "moved_at", "kind", "change", "counted", "balance", "ref", "note", "by"),
            *("recorded_at", "reversed", "reverses", "other_site", "card", "work_order", "purchase_order", "unit"),
            "simulated",
        ]


class MoveSerializer(serializers.Serializer[Any]):
    site = CodeField("site")
    item = CodeField("item")
    quantity = amount_field(help_text="For a count, what was found.")
    moved_at = time_field()
    ref = serializers.CharField(
        max_length=100,
        required=False,
        allow_blank=True,
        help_text="Unique within the site. The same `ref` and content again books nothing.",
    )
    note = serializers.CharField(max_length=200, required=False, allow_blank=True)


class TransferSerializer(MoveSerializer):
    to_site = CodeField("to_site", help_text="Any other site of the fleet.")


class ReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=200)


class StockValueSerializer(AtSite):
    value = amount_field(help_text="On hand × price.")
    lines = serializers.IntegerField()
    unpriced = serializers.IntegerField(help_text="Lines with stock and no price, which the value leaves out.")
    to_count = serializers.IntegerField(help_text="Lines that need a count.")
