import django_filters
from django import forms
from django.db.models import F, Q

from core.filters import Filters, Tick, code_filter
from core.validators import believable_year
from inventory.filters import OfItemFilters
from inventory.models import StockTarget

REPORTS = {
    "under-minimum": ("Under the class minimum", Q(on_hand__lt=F("class_minimum"))),
    "short": ("Short for the plan", Q(short_on__isnull=False)),
    "surplus": ("Surplus", Q(surplus__gt=0)),
    "dead": ("Dead stock", Q(dead=True)),
}


class StockTargetFilters(OfItemFilters):
    kind = django_filters.ChoiceFilter(label="Kind", choices=StockTarget.Kind.choices, empty_label="All")
    report = django_filters.ChoiceFilter(
        label="Show",
        choices=[(name, label) for name, (label, _) in REPORTS.items()],
        empty_label="All",
        method=lambda rows, name, value: rows.filter(REPORTS[value][1]),
    )
    to_order = django_filters.BooleanFilter(
        label="Only what to order now",
        method=lambda rows, name, value: rows.filter(order_now__gt=0) if value else rows,
        widget=Tick,
    )
    changed_since = django_filters.IsoDateTimeFilter(
        field_name="changed_at",
        lookup_expr="gte",
        widget=forms.HiddenInput,
        validators=[believable_year],
        help_text="Only targets whose figures changed at or after this time; UTC unless it has an offset.",
    )


class OptimumFilters(Filters):
    searched = ("site__search_text",)

    site = code_filter("Site", "site__code")
