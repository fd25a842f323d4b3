import django_filters
from django import forms

from core.filters import Filters, code_filter, period_filters
from inventory.models.ledger import Kind


class MovementFilters(Filters):
    searched = ("search_text", "line__search_text", "line__item__search_text")

    site = code_filter("Site", "site__code")
    item = code_filter("Item", "line__item__code")
    kind = django_filters.ChoiceFilter(label="Kind", choices=Kind.choices, empty_label="All")
    from_, to = period_filters("moved_at")
    ref = django_filters.CharFilter(widget=forms.HiddenInput, help_text="The sender's own identifier.")
