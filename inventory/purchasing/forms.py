from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.language import retell
from core.models import Site, User
from core.pages.forms import RecordForm
from core.scoping import visible
from core.text import exact
from inventory.forms import amount_input, time_input
from inventory.models import PurchaseLine, PurchaseOrder, Supplier
from inventory.selectors.purchasing import OrderSheet
from maintenance.forms import new_ref


class SupplierForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Supplier
        fields = ["code", "name", "email", "phone", "address", "note"]


class PurchaseOrderForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = PurchaseOrder
        fields = ["site", "supplier", "note", "ref"]
        widgets = {"ref": forms.HiddenInput}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.adding:
            # The form carries its own reference, so that sending it twice opens one order.
            self.initial["ref"] = new_ref()


class PurchaseLineForm(RecordForm):
    chosen_first = "order"

    class Meta(RecordForm.Meta):
        model = PurchaseLine
        fields = ["order", "item", "quantity", "unit_price"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.narrow("order", pk=self.chosen.pk)


class SuggestForm(forms.Form):
    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data)
        sites = visible(Site, user)
        self.fields["site"] = forms.ModelChoiceField(
            sites,
            label=_("Site"),
            empty_label=None if len(sites) == 1 else "---------",
            help_text=_("What its stock targets say to order goes onto one draft for each supplier."),
        )


class SendForm(forms.Form):
    at = time_input(_("Sent at"))


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"), max_length=200, help_text=_("The order stays on file with this reason.")
    )


class DeliveryForm(forms.Form):
    """Each line starts at what is outstanding. It carries its own reference, so that sent twice it books once."""

    at = time_input(_("Received at"))
    note = forms.CharField(
        label=_("Note"), max_length=200, required=False, help_text=_("Such as the delivery note's number.")
    )
    ref = forms.CharField(max_length=100, required=False, initial=new_ref, widget=forms.HiddenInput)

    def __init__(self, sheet: OrderSheet, data: Any) -> None:
        super().__init__(data)
        # A form that is sent again still names the lines that its first sending filled.
        self.lines = {
            name: line for line in sheet.lines if (name := f"line-{line.pk}") in (data or ()) or line.outstanding
        }
        for name, line in self.lines.items():
            amounts = {
                "left": exact(line.outstanding, 4),
                "all": exact(line.quantity, 4),
                "unit": retell(line.item.unit),
            }
            self.fields[name] = amount_input(
                str(line.item),
                required=False,
                initial=f"{line.outstanding.normalize():f}",
                help_text=_("%(left)s of %(all)s %(unit)s still to come.") % amounts,
            )
        self.order_fields(list(self.lines))

    def delivery(self) -> dict[str, Any]:
        """The arguments of `receive`."""
        given = dict(self.cleaned_data)
        quantities = {line.item.code: given.pop(name) or Decimal(0) for name, line in self.lines.items()}
        return given | {"quantities": quantities}
