from core.pages.forms import RecordForm
from inventory.models import TargetOverride


class OverrideForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = TargetOverride
        fields = ["site", "item", "reorder_point", "order_up_to", "reason"]
