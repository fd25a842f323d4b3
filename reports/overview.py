"""The fleet at a glance."""

from collections import Counter
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from core.roles import Role
from core.scoping import user_of
from maintenance.selectors import cards
from planning.resources import PLAN
from reliability.models import PartEstimate
from reliability.resources import PART_ESTIMATES
from reports import charts
from reports.lines import lines_of
from reports.selectors import attention, stock
from reports.selectors.attention import Concern, Kind
from reports.selectors.availability import Availability
from reports.selectors.books import Books
from reports.selectors.first_steps import first_steps
from reports.selectors.scope import Scope

SHOWN = 6


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if user.role == Role.CREW:
        return redirect("crew")
    scope = Scope(user, timezone.now())
    steps = first_steps(user)
    context: dict[str, Any] = {"scope": scope, "steps": steps, "steps_done": sum(step.done for step in steps)}
    if scope.members:
        context |= _figures(scope) | {
            "stops": PLAN.rows(user)[:SHOWN],
            "wearing": PART_ESTIMATES.rows(user)
            .filter(pattern=PartEstimate.Pattern.WEAR_OUT)
            .order_by("-failures")[:SHOWN],
            "cards": cards(user)[:SHOWN],
        }
    return render(request, "reports/overview.html", context)


def _figures(scope: Scope) -> dict[str, Any]:
    books = Books(scope)
    report = Availability(books, scope.last_year, compared=False)
    concerns, to_order = attention.concerns(books), stock.to_order(scope)
    counts = attention.counts(concerns)
    return {
        "period": report.period,
        "report": report,
        "chart": charts.trend_chart(report),
        "lines": lines_of(attention.foremost(concerns, dearest=3), scope),
        "concerns": len(concerns),
        "down": counts[Kind.DOWN],
        "overdue": counts[Kind.OVERDUE],
        "to_order": sum(to_order.values()),
        "sites": _site_rows(report, concerns, to_order),
    }


def _site_rows(report: Availability, concerns: list[Concern], to_order: dict[int, int]) -> list[dict[str, Any]]:
    scope, standings = report.scope, {standing.subject.pk: standing for standing in report.sites}
    machines = Counter(member.site.pk for member in scope.members.values())
    lines = Counter(concern.site_id for concern in concerns)
    return [
        {
            "site": site,
            "machines": machines[pk],
            "standing": standings.get(pk),
            "concerns": lines[pk],
            "to_order": to_order.get(pk, 0),
        }
        for pk, site in scope.sites.items()
    ]
