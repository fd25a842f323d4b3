from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.language import retell
from core.pages.forms import RecordForm, SiteTimeField, date_input
from inventory.models import Item, StockLine, Usage
from inventory.models.items import PIECES


def time_input(label: StrOrPromise) -> forms.Field:
    return SiteTimeField(label=label, required=False, help_text=_("The site's local time. Empty means now."))


def amount_input(label: StrOrPromise, **options: Any) -> forms.Field:
    widget = forms.NumberInput(attrs={"step": "any", "inputmode": "decimal"})
    return forms.DecimalField(label=label, min_value=0, max_digits=15, decimal_places=4, widget=widget, **options)


class ItemForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Item
        fields = [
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

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.initial.get("unit", PIECES) == PIECES:
            self.initial["unit"] = retell(PIECES)

    def clean_unit(self) -> str:
        """Pieces are stored in English, so that every reader gets their own word."""
        unit: str = self.cleaned_data["unit"]
        return PIECES if unit == retell(PIECES) else unit


class StockLineForm(RecordForm):
    # These may change while the form is open. It sends what it was drawn with too, so as to undo nothing.
    moving = ("on_hand", "needs_count")

    class Meta(RecordForm.Meta):
        model = StockLine
        fields = ["site", "item", "bin", "on_hand", "on_order", "class_minimum", "needs_count"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in () if self.adding else self.moving:
            self.fields[name].show_hidden_initial = True
            drawn_with = forms.CharField(required=False, initial=self.initial[name], widget=forms.HiddenInput)
            self.fields[self.add_initial_prefix(name)] = drawn_with

    def clean(self) -> dict[str, Any]:
        if not self.adding:
            for name in self.moving:
                if self[name].html_initial_name in self.data and name not in self.changed_data:
                    self.cleaned_data[name] = getattr(self.instance, name)
        return super().clean()


class UsageForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Usage
        fields = ["site", "item", "used_at", "quantity"]
        widgets = {"used_at": date_input()}
