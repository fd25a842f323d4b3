"""One filter set for each resource serves both its page and its API route."""

import re
from datetime import date, datetime, time
from typing import Any
from zoneinfo import ZoneInfo

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.models import Site
from core.text import fold
from core.validators import believable_year

# A search names the related records that a word finds by their ids, within these limits.
MOST_WORDS_BY_ID, MOST_IDS = 3, 1000


class Filters(django_filters.FilterSet):  # type: ignore[misc]
    """Declare `from_` for a filter named `from`, and list in `searched` the paths that `q` looks through."""

    searched: tuple[str, ...] = ("search_text",)
    number_prefix = ""  # With "WO-", a search for WO-12 finds record 12.

    q = django_filters.CharFilter(
        label=_("Search"), method="search", max_length=200, help_text="Words to find, ignoring case and accents."
    )

    @classmethod
    def get_filters(cls) -> dict[str, Any]:
        return {name.rstrip("_"): found for name, found in super().get_filters().items()}

    def search(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        if self.number_prefix and (number := re.fullmatch(self.number_prefix + r"(\d{1,18})", text.strip().upper())):
            return rows.filter(pk=int(number[1]))
        for rank, word in enumerate(sorted(fold(text).split(), key=len, reverse=True)):
            found = (_holding(word, rows.model, path, by_id=rank < MOST_WORDS_BY_ID) for path in self.searched)
            rows = rows.filter(Q(*found, _connector=Q.OR))
        return rows


def _holding(word: str, model: Any, path: str, *, by_id: bool) -> Q:
    """With no join, which would have every row read. Given ids, the database can choose between its indexes."""
    relation, _mark, name = path.rpartition("__")
    holds = Q(**{f"{name}__contains": word})
    if not relation:
        return holds
    related = _reached(model, relation)._default_manager.filter(holds).order_by().values_list("pk", flat=True)
    if by_id and len(ids := list(related[: MOST_IDS + 1])) <= MOST_IDS:
        related = ids
    return Q(**{f"{relation}__in": related})


def _reached(model: Any, relation: str) -> Any:
    for step in relation.split("__"):
        model = model._meta.get_field(step).related_model
    return model


class Tick(forms.CheckboxInput):
    """A box on a page; `true`, `false`, `1` or `0` in the API."""

    def value_from_datadict(self, data: Any, files: Any, name: str) -> bool:
        return data.get(name, "").lower() in ("on", "true", "yes", "1")


class EntryFilters(Filters):
    """Voided entries are left out unless they are asked for."""

    voided = django_filters.BooleanFilter(
        label=_("Voided only"),
        method=lambda rows, name, value: rows,
        widget=Tick,
        help_text="List the voided entries instead.",
    )

    def filter_queryset(self, rows: QuerySet[Any]) -> Any:
        return super().filter_queryset(rows.filter(voided_at__isnull=not self.form.cleaned_data.get("voided")))


class CodeFilter(django_filters.CharFilter):  # type: ignore[misc]
    """Matches exactly. Pages first put a typed code into its record's own spelling."""

    def holder(self, listed: Any) -> tuple[Any, str]:
        """The model and the field that hold the codes, for a list of the model `listed`."""
        relation, _mark, name = self.field_name.rpartition("__")
        return _reached(listed, relation) if relation else listed, name


def code_filter(label: StrOrPromise, path: str) -> Any:
    for_schema: Any = lazy(lambda: f"The {label.lower()}'s code.", str)
    return CodeFilter(label=label, field_name=path, help_text=for_schema())


def day_filter(label: StrOrPromise, path: str, lookup: str, kind: Any = django_filters.DateFilter) -> Any:
    widget = forms.DateInput(attrs={"type": "date"})
    return kind(label=label, field_name=path, lookup_expr=lookup, widget=widget, validators=[believable_year])


def site_zones() -> list[ZoneInfo]:
    return [ZoneInfo(name) for name in Site.objects.order_by().values_list("timezone", flat=True).distinct()]


class SiteDayFilter(django_filters.DateFilter):  # type: ignore[misc]
    """Compares a time with midnight at the row's own site."""

    def filter(self, rows: QuerySet[Any], value: date | None) -> QuerySet[Any]:
        if value is None:
            return rows
        lookup = f"{self.field_name}__{self.lookup_expr}"
        midnights = {zone.key: datetime.combine(value, time.min, zone) for zone in site_zones()}
        if len(midnights) > 1:
            own = (Q(site__timezone=zone, **{lookup: midnight}) for zone, midnight in midnights.items())
            rows = rows.filter(Q(*own, _connector=Q.OR))
        # This bound holds at every site, so an index of the time can serve it.
        widest = min if self.lookup_expr == "gte" else max
        return rows.filter(**{lookup: widest(midnights.values())}) if midnights else rows


def period_filters(path: str, kind: Any = SiteDayFilter) -> tuple[Any, Any]:
    """`from` and `to`; the second is exclusive."""
    return day_filter(pgettext_lazy("date", "From"), path, "gte", kind), day_filter(
        pgettext_lazy("date", "Before"), path, "lt", kind
    )


class SiteFilters(Filters):
    site = code_filter(_("Site"), "code")
    kind = django_filters.ChoiceFilter(label=_("Kind"), choices=Site.Kind.choices, empty_label=_("All"))
