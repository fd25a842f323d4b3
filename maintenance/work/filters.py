from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils import timezone

from core.filters import Filters, code_filter, period_filters
from core.models import Site
from maintenance.filters import OfMachineFilters, level_filter
from maintenance.models import UNFINISHED
from maintenance.models.orders import Status
from maintenance.models.routines import MARKS

DUE_SOON_DAYS = 7


def _due_before(days_ahead: int) -> Q:
    """Unfinished, and due before so many days from today at the order's own site."""
    early = Q(pk=None)
    for zone in Site.objects.order_by().values_list("timezone", flat=True).distinct():
        today = timezone.now().astimezone(ZoneInfo(zone)).date()
        early |= Q(site__timezone=zone, due__lt=today + timedelta(days=days_ahead))
    return UNFINISHED & early


class OperationFilters(Filters):
    searched = ("search_text", "type__search_text", "assembly__search_text")

    type = code_filter("Type", "type__code")
    assembly = code_filter("Assembly", "assembly__code")
    level = django_filters.ChoiceFilter(
        label="Level",
        choices=list(MARKS.items()),
        empty_label="All",
        method=lambda rows, name, mark: rows.filter(**{mark: True}),
    )


class RoutineFilters(Filters):
    searched = ("search_text", "type__search_text")

    type = code_filter("Type", "type__code")


class OrderFilters(OfMachineFilters):
    searched = ("search_text", "machine__search_text")

    show = django_filters.ChoiceFilter(
        label="Show",
        choices=[
            *(("unfinished", "Unfinished"), ("due", f"Due within {DUE_SOON_DAYS} days"), ("overdue", "Overdue")),
            *Status.choices,
        ],
        empty_label="All",
        method="by_state",
    )
    assignee = django_filters.CharFilter(label="Assigned to", field_name="assignee__username", help_text="A user name.")
    level = level_filter()
    routine = django_filters.CharFilter(field_name="routine__code", widget=forms.HiddenInput, help_text="Its code.")
    from_, to = period_filters("due", django_filters.DateFilter)

    def search(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        number = text.strip().upper().removeprefix("WO-")
        if number != text.strip().upper() and number.isdecimal() and len(number) < 19:
            return rows.filter(pk=int(number))
        return super().search(rows, name, text)

    def by_state(self, rows: QuerySet[Any], name: str, state: str) -> QuerySet[Any]:
        if state in ("due", "overdue"):
            return rows.filter(_due_before(DUE_SOON_DAYS + 1 if state == "due" else 0))
        return rows.filter(UNFINISHED if state == "unfinished" else Q(status=state))
