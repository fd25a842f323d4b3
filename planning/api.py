from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from django.utils import timezone
from rest_framework.exceptions import ValidationError

from core.api.views import ListViewSet
from core.scoping import user_of
from maintenance.filters import MachineFilters
from maintenance.resources import MACHINES
from planning.filters import PlanFilters
from planning.models import PlannedStop
from planning.selectors import outlooks, plan_end

FURTHEST_YEARS = 20


class PlanViewSet(ListViewSet):
    """Adds the stops past the stored months when `to` asks for them."""

    def filter_queryset(self, queryset: Any) -> Any:
        stored = super().filter_queryset(queryset)
        asked = PlanFilters(self.request.query_params, queryset).form
        asked.is_valid()
        now = timezone.now()
        until: date | None = asked.cleaned_data["to"]
        if until is None or until < plan_end(now.date()):
            return stored
        if until > now.date() + relativedelta(years=FURTHEST_YEARS):
            raise ValidationError({"to": [f"The plan looks at most {FURTHEST_YEARS} years ahead."]})
        return _extend(list(stored), self._machines(), asked.cleaned_data, now)

    def _machines(self) -> list[Any]:
        return list(MachineFilters(self.request.query_params, MACHINES.rows(user_of(self.request))).qs)


def _extend(stops: list[PlannedStop], machines: list[Any], asked: dict[str, Any], now: Any) -> list[PlannedStop]:
    last_stored = {stop.machine_id: stop.start for stop in stops}
    for outlook in outlooks(machines, now=now, until=asked["to"]):
        for stop in outlook.stops:
            wanted = stop.start >= (asked["from"] or date.min) and asked["level"] in ("", stop.step.level)
            if wanted and stop.start > last_stored.get(outlook.machine.pk, date.min):
                stops.append(outlook.row(stop, now))
                stops[-1].stale = False  # type: ignore[attr-defined]
    return sorted(stops, key=lambda stop: (stop.start, stop.site.code, stop.machine.code))
