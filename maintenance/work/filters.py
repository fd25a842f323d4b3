from datetime import datetime, timedelta
from typing import Any

import django_filters
from django import forms
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Coalesce, TruncDate
from django.db.models.lookups import LessThan, LessThanOrEqual
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.filters import Filters, code_filter, period_filters, site_zones
from maintenance.filters import OfMachineFilters, level_filter
from maintenance.models import UNFINISHED
from maintenance.models.orders import Status
from maintenance.models.routines import MARKS

DUE_SOON_DAYS = 7
# Planned work is on time until so many days after its date.
GRACE_DAYS = 7
TIMELINESS = {"on-time": _("On time"), "late": _("Done late"), "not-done": _("Not done")}


def due_before(days_ahead: int, now: datetime) -> Q:
    """Unfinished, and due before so many days from today at the order's own site."""
    days = {zone.key: now.astimezone(zone).date() + timedelta(days=days_ahead) for zone in site_zones()}
    early = Q(Q(pk=None), *(Q(site__timezone=zone, due__lt=day) for zone, day in days.items()), _connector=Q.OR)
    # This bound holds at every site, so an index can serve it.
    return UNFINISHED & Q(due__lt=max(days.values(), default=now.date())) & early


def timeliness(now: datetime) -> dict[str, Q]:
    """Planned orders, which are those with no card, judged by the due date that they had before any postponement."""
    first_due, grace = Coalesce("postponed_from", "due"), timedelta(days=GRACE_DAYS)
    kept = missed = Q(pk=None)
    for zone in site_zones():
        here, ended = Q(site__timezone=zone.key), TruncDate(F("ended_at") - grace, tzinfo=zone)
        kept |= here & Q(LessThanOrEqual(ended, first_due))
        missed |= here & Q(LessThan(first_due, now.astimezone(zone).date() - grace))
    done = Q(card=None, status__in=[Status.AWAITING, Status.CLOSED])
    return {"on-time": done & kept, "late": done & ~kept, "not-done": Q(card=None) & UNFINISHED & missed}


class OperationFilters(Filters):
    searched = ("search_text", "type__search_text", "assembly__search_text")

    type = code_filter(_("Type"), "type__code")
    assembly = code_filter(_("Assembly"), "assembly__code")
    level = django_filters.ChoiceFilter(
        label=_("Level"),
        choices=list(MARKS.items()),
        empty_label=_("All"),
        method=lambda rows, name, mark: rows.filter(**{mark: True}),
    )


class RoutineFilters(Filters):
    searched = ("search_text", "type__search_text")

    type = code_filter(_("Type"), "type__code")


class OrderFilters(OfMachineFilters):
    searched = ("search_text", "machine__search_text")
    number_prefix = "WO-"

    show = django_filters.ChoiceFilter(
        label=_("Show"),
        choices=[
            *(("unfinished", _("Unfinished")), ("due", _("Due within 7 days")), ("overdue", _("Overdue"))),
            *Status.choices,
        ],
        empty_label=_("All"),
        method="by_state",
    )
    assignee = django_filters.CharFilter(
        label=_("Assigned to"), field_name="assignee__username", help_text="A user name."
    )
    level = level_filter()
    timeliness = django_filters.ChoiceFilter(
        label=_("Timeliness"),
        choices=[*TIMELINESS.items(), ("judged", _("Any of these three"))],
        empty_label=_("All"),
        method="by_timeliness",
        help_text=f"Orders with no card. On time is up to {GRACE_DAYS} days after the first due date.",
    )
    routine = django_filters.CharFilter(field_name="routine__code", widget=forms.HiddenInput, help_text="Its code.")
    from_, to = period_filters("due", django_filters.DateFilter)

    def by_state(self, rows: QuerySet[Any], name: str, state: str) -> QuerySet[Any]:
        if state in ("due", "overdue"):
            return rows.filter(due_before(DUE_SOON_DAYS + 1 if state == "due" else 0, timezone.now()))
        return rows.filter(UNFINISHED if state == "unfinished" else Q(status=state))

    def by_timeliness(self, rows: QuerySet[Any], name: str, state: str) -> QuerySet[Any]:
        states = timeliness(timezone.now())
        return rows.filter(states.get(state) or Q(*states.values(), _connector=Q.OR))
