import django_filters
from django import forms

from core.filters import Tick
from core.validators import believable_year
from inventory.filters import OfItemFilters


class StockTargetFilters(OfItemFilters):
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
