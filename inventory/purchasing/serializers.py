from typing import Any

from rest_framework import serializers

from core.api.fields import CodeField
from core.api.serializers import AtSite, RecordSerializer
from core.scoping import visible
from inventory.models import Item, PurchaseLine, PurchaseOrder, Supplier
from inventory.serializers import amount_field, time_field


class SupplierSerializer(RecordSerializer):
    class Meta:
        model = Supplier
        fields = ["id", "code", "name", "email", "phone", "address", "note"]


class PurchaseOrderSerializer(AtSite, RecordSerializer):
    number = serializers.CharField(read_only=True)
    supplier = CodeField("supplier.code", optional=True)
    value = amount_field(read_only=True, allow_null=True, help_text="Of the lines that have a price.")
    approved_by = CodeField("approved_by.username", read_only=True, allow_null=True)

    class Meta:
        model = PurchaseOrder
        fields = [
            *("id", "number", "site", "supplier", "ref", "note", "status", "value"),
            *("approved_at", "approved_by", "sent_at", "reason", "simulated"),
        ]

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if values.get("supplier"):
            values["supplier"] = self.find(Supplier, "supplier", values["supplier"])


class OrderIdField(serializers.IntegerField):
    def get_attribute(self, instance: PurchaseLine) -> int:
        return instance.order_id


class PurchaseLineSerializer(AtSite, RecordSerializer):
    site = CodeField("site.code", read_only=True)
    order = OrderIdField(min_value=1, max_value=10**18, help_text="The id of a draft.")
    status = serializers.CharField(source="order.status", read_only=True, help_text="The order's.")
    supplier = CodeField("order.supplier.code", read_only=True, allow_null=True)
    item = CodeField("item.code")
    value = amount_field(read_only=True, allow_null=True)

    class Meta:
        model = PurchaseLine
        fields = [
            *("id", "order", "site", "supplier", "status", "item"),
            *("quantity", "unit_price", "value", "received", "simulated"),
        ]

    def resolve(self, values: dict[str, Any]) -> None:
        if "item" in values:
            values["item"] = self.find(Item, "item", values["item"])
        if "order" in values:
            order = visible(PurchaseOrder, self.user).filter(pk=values["order"]).first()
            if order is None:
                raise serializers.ValidationError({"order": [f"There is no purchase order {values['order']}."]})
            values["order"] = order
        if self.instance is None:
            # As it will be stored, so that the same line sent again is known for a repeat.
            line = PurchaseLine(**values)
            line.complete()
            values |= {"site_id": line.site_id, "unit_price": line.unit_price}


class SuggestSerializer(serializers.Serializer[Any]):
    site = CodeField("site")


class SendOrderSerializer(serializers.Serializer[Any]):
    at = time_field()


class ArrivalSerializer(serializers.Serializer[Any]):
    item = CodeField("item")
    quantity = amount_field()


class DeliverySerializer(serializers.Serializer[Any]):
    lines = ArrivalSerializer(many=True, required=False, help_text="All that is outstanding, if left out.")
    at = time_field()
    ref = serializers.CharField(
        max_length=100,
        required=False,
        allow_blank=True,
        help_text="Such as the delivery note's number. The same `ref` and content again books nothing.",
    )
    note = serializers.CharField(max_length=200, required=False, allow_blank=True)

    def validate_lines(self, lines: list[dict[str, Any]]) -> list[dict[str, Any]]:
        if len({line["item"] for line in lines}) < len(lines):
            raise serializers.ValidationError("An item is listed twice.")
        return lines
