import django_filters
from django import forms
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from core.filters import Filters, Tick, code_filter
from core.validators import believable_year
from inventory.filters import OfItemFilters
from inventory.models import StockTarget

REPORTS = {
    "under-minimum": (_("Under the class minimum"), Q(on_hand__lt=F("class_minimum"))),
    "short": (_("Short for the plan"), Q(short_on__isnull=False)),
    "surplus": (_("Surplus"), Q(surplus__gt=0)),
    "dead": (_("Dead stock"), Q(dead=True)),
}


class StockTargetFilters(OfItemFilters):
    kind = django_filters.ChoiceFilter(label=_("Kind"), choices=StockTarget.Kind.choices, empty_label=_("All"))
    report = django_filters.ChoiceFilter(
        label=_("Show"),
        choices=[(name, report[0]) for name, report in REPORTS.items()],
        empty_label=_("All"),
        method=lambda rows, name, value: rows.filter(REPORTS[value][1]),
    )
    to_order = django_filters.BooleanFilter(
        label=_("Only what to order now"),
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

    site = code_filter(_("Site"), "site__code")
