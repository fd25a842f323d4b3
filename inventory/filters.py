from typing import Any

import django_filters
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.filters import EntryFilters, Filters, Tick, code_filter, period_filters


def _tick_filter(label: StrOrPromise, path: str) -> Any:
    return django_filters.BooleanFilter(
        label=label, method=lambda rows, name, ticked: rows.filter(**{path: True}) if ticked else rows, widget=Tick
    )


class ItemFilters(Filters):
    supplier = code_filter(_("Supplier"), "supplier__code")
    reconditioned = _tick_filter(pgettext_lazy("items", "Reconditioned"), "reconditioned")


class OfItemFilters(Filters):
    searched: tuple[str, ...] = ("item__search_text",)

    site = code_filter(_("Site"), "site__code")
    item = code_filter(_("Item"), "item__code")


class StockFilters(OfItemFilters):
    searched = ("search_text", "item__search_text")

    bin = django_filters.CharFilter(label=_("Bin"), lookup_expr="istartswith", help_text="Its first letters.")
    needs_count = _tick_filter(_("Needs a count"), "needs_count")


class UsageFilters(OfItemFilters, EntryFilters):
    from_, to = period_filters("used_at")
