from typing import Any

from django.utils.translation import gettext as _

from core.pages.forms import RecordForm
from maintenance.forms import EntryForm
from maintenance.models import WearLimit, WearMeasurement


class WearLimitForm(RecordForm):
    chosen_first = "part"

    class Meta(RecordForm.Meta):
        model = WearLimit
        fields = ["part", "measure", "unit", "new_value", "limit_value"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["part"].label_from_instance = lambda part: part.full_name  # type: ignore[attr-defined]


class WearMeasurementForm(EntryForm):
    class Meta(RecordForm.Meta):
        model = WearMeasurement
        fields = ["machine", "measured_at", "limit", "slot", "value", "hours", "note"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        limits: Any = self.fields["limit"]
        limits.queryset = limits.queryset.filter(part__type=self.chosen.type_id).select_related("part")
        limits.label_from_instance = _limit_label
        if not limits.queryset.exists():
            limits.help_text = _("This machine's type has no wear limits yet. The office adds them under Set-up.")


def _limit_label(limit: WearLimit) -> str:
    fitted = f" (×{limit.part.slots})" if limit.part.slots > 1 else ""
    ends = {"new": limit.with_unit(limit.new_value), "limit": limit.with_unit(limit.limit_value)}
    return f"{limit}{fitted}, " + _("%(new)s to %(limit)s") % ends
