"""Whether planned work was done when it was due."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db.models import Count, Q, QuerySet

from maintenance.models import WorkOrder
from maintenance.work.filters import GRACE_DAYS, timeliness
from reports.models import StopOutcome
from reports.periods import Period
from reports.selectors.scope import Scope


@dataclass(frozen=True)
class Compliance:
    """Work that is not done, and whose days of grace have not run out, is not judged yet."""

    on_time: int
    late: int
    not_done: int

    @property
    def judged(self) -> int:
        return self.on_time + self.late + self.not_done

    @property
    def share(self) -> float | None:
        return self.on_time / self.judged if self.judged else None


def of_stops(scope: Scope, period: Period) -> Compliance:
    return _count(_outcomes(scope, period), _stop_states(scope))


def of_orders(scope: Scope, period: Period) -> Compliance:
    return _count(scope.of_machines(WorkOrder).filter(due__gte=period.start, due__lt=period.end), timeliness(scope.now))


def judged_stops(scope: Scope, period: Period, state: str = "") -> QuerySet[StopOutcome]:
    states = _stop_states(scope)
    chosen = states.get(state) or Q(*states.values(), _connector=Q.OR)
    return _outcomes(scope, period).filter(chosen).select_related("site", "machine").order_by("-day", "pk")


def _outcomes(scope: Scope, period: Period) -> QuerySet[StopOutcome]:
    return scope.of_machines(StopOutcome).filter(day__gte=period.start, day__lt=period.end)


def _stop_states(scope: Scope) -> dict[str, Q]:
    run_out = Q(pk=None)
    for zone, site in {site.timezone: site for site in scope.sites.values()}.items():
        run_out |= Q(site__timezone=zone, day__lt=site.date_at(scope.now) - timedelta(days=GRACE_DAYS))
    return {
        "on-time": Q(days_late__lte=GRACE_DAYS),
        "late": Q(days_late__gt=GRACE_DAYS),
        "not-done": Q(repair=None) & run_out,
    }


def _count(rows: QuerySet[Any], states: dict[str, Q]) -> Compliance:
    counts = {name.replace("-", "_"): Count("pk", filter=condition) for name, condition in states.items()}
    return Compliance(**rows.aggregate(**counts))
