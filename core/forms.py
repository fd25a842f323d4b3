from django import forms
from django.utils.translation import gettext_lazy as _

from core.models import Site
from core.pages.forms import RecordForm, date_input
from core.validators import time_zones


class SiteForm(RecordForm):
    timezone = forms.ChoiceField(
        label=_("Time zone"), initial="UTC", choices=lambda: [(name, name) for name in time_zones()]
    )

    class Meta(RecordForm.Meta):
        model = Site
        fields = [
            "code",
            "name",
            "kind",
            "timezone",
            "target_fill",
            "target_availability",
            "stock_budget",
            "leaves_on",
            "safety_margin",
            "simulated",
            "note",
        ]
        widgets = {"leaves_on": date_input()}
