import django_filters
from django import forms
from django.utils.translation import gettext_lazy as _

from core.filters import Filters, code_filter, period_filters
from inventory.models.ledger import Kind


class MovementFilters(Filters):
    searched = ("search_text", "line__search_text", "line__item__search_text")

    site = code_filter(_("Site"), "site__code")
    item = code_filter(_("Item"), "line__item__code")
    kind = django_filters.ChoiceFilter(label=_("Kind"), choices=Kind.choices, empty_label=_("All"))
    from_, to = period_filters("moved_at")
    ref = django_filters.CharFilter(widget=forms.HiddenInput, help_text="The sender's own identifier.")
