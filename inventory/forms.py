from core.pages.forms import RecordForm, date_input
from inventory.models import Item, StockLine, Usage


class ItemForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Item
        fields = ["code", "name", "unit", "unit_price", "lead_days", "order_cost", "policy", "criticality"]


class StockLineForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = StockLine
        fields = ["site", "item", "on_hand", "on_order", "class_minimum", "needs_count"]


class UsageForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Usage
        fields = ["site", "item", "used_at", "quantity"]
        widgets = {"used_at": date_input()}
