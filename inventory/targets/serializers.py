from typing import Any

from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from core.api.fields import CodeField
from core.api.serializers import AtSite, ResultSerializer, Stale
from core.calculators.fields import number, whole
from inventory.models import SiteOptimum, StockTarget, TargetOverride
from inventory.serializers import OfItem
from inventory.targets.explain import explain


class StockTargetSerializer(AtSite, Stale, ResultSerializer):
    item = CodeField("item.code")
    name = CodeField("item.name", optional=True)
    under_minimum = serializers.BooleanField(read_only=True)
    order_by = serializers.DateField(read_only=True, allow_null=True, help_text="So that it arrives by `short_on`.")
    explanation = serializers.SerializerMethodField()

    class Meta:
        model = StockTarget
        fields = [
            *("site", "item", "name", "kind", "on_hand", "on_order", "class_minimum", "under_minimum"),
            *("annual_demand", "unplanned_demand", "reserved", "lead_days", "reorder_point", "order_up_to"),
            *("order_now", "order_value", "priority", "expected_fill", "basis", "short_on", "short_by", "order_by"),
            *("surplus", "dead", "explanation", "simulated", "changed_at", "computed_at", "stale"),
        ]

    def get_explanation(self, target: StockTarget) -> str:
        return " ".join(explain(target))


class SiteOptimumSerializer(AtSite, Stale, ResultSerializer):
    target_fill = serializers.FloatField(source="site.target_fill")

    class Meta:
        model = SiteOptimum
        fields = [
            *("site", "target_fill", "expected_fill", "stock_value", "current_fill", "current_value", "reached"),
            *("shadow_price", "simulated", "computed_at", "stale"),
        ]


class CurveSerializer(SiteOptimumSerializer):
    curve = serializers.ListField(child=serializers.ListField(child=serializers.FloatField()))

    class Meta(SiteOptimumSerializer.Meta):
        fields = [*SiteOptimumSerializer.Meta.fields, "curve"]


class TargetOverrideSerializer(OfItem):
    class Meta:
        model = TargetOverride
        fields = ["id", "site", "item", "reorder_point", "order_up_to", "reason", "simulated"]


class VoyageQuestion(serializers.Serializer[Any]):
    days = whole(_("Days without resupply"), 30, 1, 365, default=30)
    probability = number(_("Chance that nothing runs out, 0.5 to 0.999"), 0.9, 0.5, 0.999, default=0.9)


class WhichVoyage(VoyageQuestion):
    site = serializers.CharField()


class KitLineSerializer(serializers.Serializer[Any]):
    item = CodeField("item.code")
    name = CodeField("item.name", optional=True)
    take = serializers.IntegerField()
    planned = serializers.IntegerField(help_text="Those of them that are for planned work.")
    on_hand = serializers.FloatField()
    missing = serializers.FloatField()
    cost = serializers.FloatField(allow_null=True, help_text="Of what is missing.")
    probability = serializers.FloatField(help_text="That this item lasts.")


class VoyageKitSerializer(serializers.Serializer[Any]):
    days = serializers.IntegerField()
    probability = serializers.FloatField(help_text="That nothing runs out, with the kit.")
    current_probability = serializers.FloatField(help_text="The same, with what is on hand.")
    cost = serializers.FloatField()
    lines = KitLineSerializer(many=True)


class TransferSerializer(serializers.Serializer[Any]):
    site = CodeField("wanted.site.code")
    item = CodeField("wanted.item.code")
    order_now = serializers.FloatField(source="wanted.order_now")
    from_site = CodeField("spare.site.code")
    surplus = serializers.FloatField(source="spare.surplus")
