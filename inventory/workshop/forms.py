from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.pages.forms import RecordForm
from inventory.forms import amount_input, time_input
from inventory.models import RemovedUnit
from maintenance.forms import new_ref


class UnitForm(RecordForm):
    chosen_first = "site"

    class Meta(RecordForm.Meta):
        model = RemovedUnit
        fields = ["site", "item", "machine", "serial", "removed_at", "workshop", "cost", "note", "ref"]
        widgets = {"ref": forms.HiddenInput}
        help_texts = {"item": _("Only items that are marked as reconditioned.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.narrow("machine", site=self.chosen)
        if self.adding:
            self.narrow("item", reconditioned=True)
            now = timezone.now().astimezone(self.chosen.zone).replace(tzinfo=None)
            # The form carries its own reference, so that sending it twice opens one record.
            self.initial.update(ref=new_ref(), removed_at=now)


class SendForm(forms.Form):
    at = time_input(_("Sent at"))
    workshop = forms.CharField(label=_("Workshop"), max_length=200, required=False, help_text=_("Who reconditions it."))


class ShelveForm(forms.Form):
    at = time_input(_("Back at"))
    cost = amount_input(_("Cost"), required=False, help_text=_("Labour and material together."))


class ScrapForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=200)
    at = time_input(_("Scrapped at"))
    cost = amount_input(_("Cost"), required=False, help_text=_("What was spent on it in vain."))
