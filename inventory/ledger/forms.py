from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.language import retell
from core.models import Site, User
from core.scoping import visible
from inventory.forms import amount_input, time_input
from inventory.models import Item
from inventory.models.ledger import Kind
from maintenance.forms import new_ref


class WhereForm(forms.Form):
    """Which shelf. Asked first, unless the link that was followed says."""

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data if "site" in data and "item" in data else None, initial=data.dict())
        sites = visible(Site, user)
        self.fields["site"] = forms.ModelChoiceField(
            sites, label=_("Site"), empty_label=None if len(sites) == 1 else "---------"
        )
        self.fields["item"] = forms.ModelChoiceField(visible(Item, user), label=_("Item"))


class MoveForm(forms.Form):
    """Its cleaned data are arguments of `move`. It carries its own reference, so that sent twice it books once."""

    def __init__(self, kind: str, site: Site, item: Item, data: Any) -> None:
        super().__init__(data)
        label = _("Found, %(unit)s") if kind == Kind.COUNT else _("Quantity, %(unit)s")
        self.fields["quantity"] = amount_input(label % {"unit": retell(item.unit)})
        self.fields["quantity"].widget.attrs["autofocus"] = True
        if kind == Kind.TRANSFER:
            # The one picker that reaches past the user's sites. It shows their names and nothing else.
            self.fields["to_site"] = forms.ModelChoiceField(Site.objects.exclude(pk=site.pk), label=_("Send to"))
        self.fields["moved_at"] = time_input(_("When"))
        self.fields["note"] = forms.CharField(label=_("Note"), max_length=200, required=False)
        self.fields["ref"] = forms.CharField(max_length=100, required=False, initial=new_ref, widget=forms.HiddenInput)


class ReverseForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"), max_length=200, help_text=_("The movement and its reversal both stay in the ledger.")
    )
