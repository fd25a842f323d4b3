from typing import Any

import django_filters
from django import forms
from django.db.models import F, QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.filters import Filters, Tick, code_filter
from inventory.filters import OfItemFilters
from inventory.models.purchasing import AWAITED, PurchaseStatus


class PurchaseFilters(Filters):
    searched = ("search_text", "supplier__search_text")
    number_prefix = "PO-"

    site = code_filter(_("Site"), "site__code")
    supplier = code_filter(_("Supplier"), "supplier__code")
    item = code_filter(_("Item"), "lines__item__code")
    status = django_filters.ChoiceFilter(
        label=_("Status"),
        choices=[("awaited", pgettext_lazy("purchase order", "Awaited")), *PurchaseStatus.choices],
        empty_label=_("All"),
        method="by_status",
    )

    def by_status(self, rows: QuerySet[Any], name: str, status: str) -> QuerySet[Any]:
        return rows.filter(status__in=AWAITED if status == "awaited" else [status])


class PurchaseLineFilters(OfItemFilters):
    searched = ("item__search_text", "order__supplier__search_text")

    order = django_filters.NumberFilter(
        field_name="order_id", min_value=1, max_value=10**18, widget=forms.HiddenInput, help_text="The order's id."
    )
    awaited = django_filters.BooleanFilter(
        label=_("Still to come"), method="still_to_come", widget=Tick, help_text="Only lines that count as on order."
    )

    def still_to_come(self, rows: QuerySet[Any], name: str, wanted: bool) -> QuerySet[Any]:
        return rows.filter(order__status__in=AWAITED, received__lt=F("quantity")) if wanted else rows
