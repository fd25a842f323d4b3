from typing import Any

from django import forms

from core.pages.forms import date_input
from core.text import day
from core.validators import believable_year
from maintenance.history.sources import SOURCES


class HistoryForm(forms.Form):
    """Which part of a history to show. The names are those of every list's filters."""

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        kinds = [("", "All"), *((source.kind, source.kind.capitalize()) for source in SOURCES)]
        self.fields["q"] = forms.CharField(label="Search", required=False, max_length=200)
        for name, label in (("from", "From"), ("to", "Before")):
            self.fields[name] = forms.DateField(
                label=label, required=False, widget=date_input(), validators=[believable_year]
            )
        self.fields["kind"] = forms.ChoiceField(label="Kind", required=False, choices=kinds)
        self.fields["sort"] = forms.ChoiceField(
            label="Order", required=False, choices=[("", "Oldest first"), ("newest", "Newest first")]
        )

    def clean(self) -> dict[str, Any]:
        start, end = self.cleaned_data.get("from"), self.cleaned_data.get("to")
        if start and end and end <= start:
            self.add_error("to", f"This must be after {day(start)}.")
        return self.cleaned_data

    def in_words(self) -> list[str]:
        """What was left out must be plain on paper, where the form is not shown."""
        asked = self.cleaned_data
        phrases = [
            asked["from"] and f"from {day(asked['from'])}",
            asked["to"] and f"before {day(asked['to'])}",
            asked["kind"] and f"{asked['kind']}s only",
            asked["q"] and f"with the words “{asked['q']}”",
        ]
        return [phrase for phrase in phrases if phrase]
