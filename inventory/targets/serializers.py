from core.api.fields import CodeField
from core.api.serializers import AtSite, ResultSerializer, Stale
from inventory.models import StockTarget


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
