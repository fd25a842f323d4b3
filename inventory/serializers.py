from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.serializers import ValidationError

from core.api.fields import AmountField, CodeField, FloatField, SiteTimeField
from core.api.serializers import AtSite, RecordSerializer
from core.validators import believable_year
from inventory.models import Item, StockLine, Supplier, Usage
from inventory.models.store import StatedCount


def time_field() -> Any:
    help_text = "The site's time, unless it has an offset. Now, if left out."
    return SiteTimeField(required=False, allow_null=True, validators=[believable_year], help_text=help_text)


def amount_field(**options: Any) -> Any:
    return AmountField(max_digits=None, decimal_places=4, **options)


class CriticalityField(FloatField):
    """A weight, or a word for one."""

    words = {"low": 0.5, "normal": 1.0, "medium": 1.0, "high": 2.0, "critical": 5.0, "vital": 5.0}

    def to_internal_value(self, data: Any) -> float:
        return self.words.get(str(data).lower()) or super().to_internal_value(data)


class ItemSerializer(RecordSerializer):
    criticality = CriticalityField(required=False, help_text="A weight, or low (0.5), normal (1), high (2), vital (5).")
    supplier = CodeField("supplier.code", optional=True, help_text="The usual one.")

    class Meta:
        model = Item
        fields = [
            "id",
            "code",
            "name",
            "unit",
            "unit_price",
            "lead_days",
            "order_cost",
            "policy",
            "criticality",
            "supplier",
            "reconditioned",
        ]

    def resolve(self, values: dict[str, Any]) -> None:
        if values.get("supplier"):
            values["supplier"] = self.find(Supplier, "supplier", values["supplier"])


class OfItem(AtSite, RecordSerializer):
    item = CodeField("item.code")

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if "item" in values:
            values["item"] = self.find(Item, "item", values["item"])


class StockLineSerializer(OfItem):
    counted_at = SiteTimeField(
        required=False, write_only=True, validators=[believable_year], help_text="When `on_hand` was counted."
    )
    value = amount_field(read_only=True, allow_null=True, help_text="On hand × price. Null without a price.")

    class Meta:
        model = StockLine
        fields = [
            *("id", "site", "item", "bin", "on_hand", "counted_at", "on_order", "class_minimum"),
            *("needs_count", "value", "simulated"),
        ]

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        values = super().to_internal_value(data)
        at = values.pop("counted_at", None)
        if at and data.get("on_hand") in (None, ""):
            raise ValidationError({"on_hand": [_("Give the figure that was counted.")]})
        if "on_hand" in values:
            values["stated"] = StatedCount(Decimal(values["on_hand"]), at)
        return values


class UsageSerializer(OfItem):
    class Meta:
        model = Usage
        fields = ["id", "site", "item", "used_at", "quantity", "simulated", "voided_at", "void_reason"]
