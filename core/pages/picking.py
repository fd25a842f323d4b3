"""Choosing among many records: the question that comes before a form, and the filters of a list."""

from html import escape
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.forms.utils import flatatt
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from core.filters import CodeFilter, Filters
from core.models import Site, User
from core.pages.forms import RecordForm
from core.resources import Resource, resource_of
from core.scoping import visible

MOST_CHOICES = 200


class LongSelect(forms.Select):
    """Django draws each option through two templates, which for 500 sites is half the time of a page."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        choices: Any = self.choices
        marked = ((str(key), " selected" if str(key) == str(value) else "", str(label)) for key, label in choices)
        options = "".join(
            f'<option value="{escape(key)}"{mark}>{escape(label)}</option>' for key, mark, label in marked
        )
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(attrs or {}), SafeString(options))


class Picker(forms.Form):
    """Asks only for a form's `chosen_first`."""

    def __init__(self, form_class: type[RecordForm], user: User, asked: Any) -> None:
        self.name, self._user, self._asked = form_class.chosen_first, user, asked
        super().__init__(asked if self.name in asked else None)
        original: Any = form_class.base_fields[self.name]
        self._resource = resource_of(original.queryset.model)
        self.fields[self.name] = forms.ModelChoiceField(
            self._resource.rows(user), label=original.label, widget=LongSelect
        )

    def offer(self) -> dict[str, Any]:
        """Fill in the first choices. Gives the page's context, with the filters that find the others."""
        names = [name for name in ("q", "site", "type") if name != self.name]
        given = {name: self._asked[name] for name in names if name in self._asked}
        filters = page_filters(self._resource, given, self._user)
        found = list(filters.qs[: MOST_CHOICES + 1])
        choices = [(record.pk, record.full_name) for record in found[:MOST_CHOICES]]
        self.fields[self.name].widget.choices = [("", "---------"), *choices]
        is_cut = len(found) > MOST_CHOICES
        if not (is_cut or given):
            return {"found": found}
        shown = [filters.form[name] for name in names if name in filters.form.fields]
        return {"found": found, "filters": shown, "most": MOST_CHOICES if is_cut else None}


def page_filters(resource: Resource, asked: Any, user: User) -> Filters:
    """A resource's filters for a person: sites and types are chosen from lists, and codes are typed in any case."""
    asked = asked.copy()
    coded = {
        name: one.holder(resource.model)
        for name, one in resource.filters.base_filters.items()
        if isinstance(one, CodeFilter)
    }
    for name, (model, column) in coded.items():
        if typed := asked.get(name, "").strip():
            asked[name] = _spelled(typed, visible(model, user), column)
    filters = resource.filters(asked, resource.rows(user))
    fields = filters.form.fields
    if "site" in fields:
        sites = [(code, name or code) for code, name in visible(Site, user).values_list("code", "name")]
        fields["site"].widget = LongSelect(choices=[("", _("All sites")), *sites])
    if "type" in coded:
        codes = visible(coded["type"][0], user).values_list("code", "code")
        fields["type"].widget = LongSelect(choices=[("", _("All")), *codes])
    return filters


def _spelled(typed: str, records: QuerySet[Any], column: str) -> str:
    """The one code that differs from `typed` in case alone, unless `typed` is a code itself."""
    if "\0" in typed or records.filter(**{column: typed}).exists():
        return typed
    codes = records.filter(**{f"{column}__iexact": typed}).order_by().values_list(column, flat=True).distinct()[:2]
    return str(codes[0]) if len(codes) == 1 else typed
