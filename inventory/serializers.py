from typing import Any

from core.api.fields import CodeField, FloatField
from core.api.serializers import AtSite, RecordSerializer, ResultSerializer, Stale
from inventory.models import Item, StockLine, StockTarget, Usage


class CriticalityField(FloatField):
    """A weight, or a word for one."""

    words = {"low": 0.5, "normal": 1.0, "medium": 1.0, "high": 2.0, "critical": 5.0, "vital": 5.0}

    def to_internal_value(self, data: Any) -> float:
        return self.words.get(str(data).lower()) or super().to_internal_value(data)


class ItemSerializer(RecordSerializer):
    criticality = CriticalityField(required=False, help_text="A weight, or low (0.5), normal (1), high (2), vital (5).")

    class Meta:
        model = Item
        fields = ["id", "code", "name", "unit", "unit_price", "lead_days", "order_cost", "criticality"]


class _OfItem(AtSite, RecordSerializer):
    item = CodeField("item.code")

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if "item" in values:
            values["item"] = self.find(Item, "item", values["item"])


class StockLineSerializer(_OfItem):
    class Meta:
        model = StockLine
        fields = ["id", "site", "item", "on_hand", "on_order", "class_minimum", "needs_count", "simulated"]


class UsageSerializer(_OfItem):
    class Meta:
        model = Usage
        fields = ["id", "site", "item", "used_at", "quantity", "simulated", "voided_at", "void_reason"]


class StockTargetSerializer(AtSite, Stale, ResultSerializer):
    item = CodeField("item.code")
    name = CodeField("item.name", optional=True)

    class Meta:
        model = StockTarget
        fields = [
            *("site", "item", "name", "on_hand", "on_order", "class_minimum", "annual_demand", "unplanned_demand"),
            *("reserved", "lead_days", "reorder_point", "order_up_to", "order_now", "order_value", "expected_fill"),
            *("basis", "simulated", "changed_at", "computed_at", "stale"),
        ]
