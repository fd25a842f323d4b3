from typing import Any

from core.api.fields import CodeField, FloatField
from core.api.serializers import AtSite, RecordSerializer
from inventory.models import Item, StockLine, Usage


class CriticalityField(FloatField):
    """A weight, or a word for one."""

    words = {"low": 0.5, "normal": 1.0, "medium": 1.0, "high": 2.0, "critical": 5.0, "vital": 5.0}

    def to_internal_value(self, data: Any) -> float:
        return self.words.get(str(data).lower()) or super().to_internal_value(data)


class ItemSerializer(RecordSerializer):
    criticality = CriticalityField(required=False, help_text="A weight, or low (0.5), normal (1), high (2), vital (5).")

    class Meta:
        model = Item
        fields = ["id", "code", "name", "unit", "unit_price", "lead_days", "order_cost", "policy", "criticality"]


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
