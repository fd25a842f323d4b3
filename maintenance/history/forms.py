from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from core.pages.forms import date_input
from core.text import day
from core.validators import believable_year
from maintenance.selectors.history_sources import BY_KIND, SOURCES


class HistoryForm(forms.Form):
    """Which part of a history to show. The names are those of every list's filters."""

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        kinds = [("", _("All")), *((source.kind, source.label) for source in SOURCES)]
        self.fields["q"] = forms.CharField(label=_("Search"), required=False, max_length=200)
        for name, label in (("from", _("From")), ("to", _("Before"))):
            self.fields[name] = forms.DateField(
                label=label, required=False, widget=date_input(), validators=[believable_year]
            )
        self.fields["kind"] = forms.ChoiceField(label=_("Kind"), required=False, choices=kinds)
        self.fields["sort"] = forms.ChoiceField(
            label=pgettext("sorting", "Order"),
            required=False,
            choices=[("", _("Oldest first")), ("newest", _("Newest first"))],
        )

    def clean(self) -> dict[str, Any]:
        start, end = self.cleaned_data.get("from"), self.cleaned_data.get("to")
        if start and end and end <= start:
            self.add_error("to", _("This must be after %(day)s.") % {"day": day(start)})
        return self.cleaned_data

    def in_words(self) -> list[str]:
        """What was left out must be plain on paper, where the form is not shown."""
        asked = self.cleaned_data
        phrases = [
            asked["from"] and _("from %(day)s") % {"day": day(asked["from"])},
            asked["to"] and _("before %(day)s") % {"day": day(asked["to"])},
            asked["kind"] and str(BY_KIND[asked["kind"]].alone),
            asked["q"] and _("with the words “%(words)s”") % {"words": asked["q"]},
        ]
        return [phrase for phrase in phrases if phrase]
