from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from core.models import User
from core.pages.views import Context
from planning.selectors import calendar

CALENDAR_MACHINES = 60


def plan_context(user: User, stops: QuerySet[Any]) -> Context:
    by_machine = stops.order_by("site__code", "machine__code")
    machine_ids = list(by_machine.values_list("machine", flat=True).distinct()[: CALENDAR_MACHINES + 1])
    shown = stops.filter(machine__in=machine_ids[:CALENDAR_MACHINES]).order_by("site__code", "machine__code", "start")
    return {
        "calendar": calendar(shown, today=timezone.now().date()),
        "calendar_is_cut": len(machine_ids) > CALENDAR_MACHINES,
    }
