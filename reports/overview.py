"""The fleet at a glance."""

from collections import Counter
from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from core.models import Site, User
from core.roles import Role
from core.scoping import user_of, visible
from maintenance.selectors.entries import cards
from planning.resources import PLAN
from reliability.models import PartEstimate
from reports import charts
from reports.lines import lines_of
from reports.selectors import stock
from reports.selectors.attention import Attention, Kind
from reports.selectors.availability import Availability
from reports.selectors.books import Books
from reports.selectors.first_steps import first_steps
from reports.selectors.paged import Paged
from reports.selectors.scope import Scope

SHOWN = 6
SITES_A_PAGE = 20


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if user.role == Role.CREW:
        return redirect("crew")
    scope = Scope(user, timezone.now())
    steps = first_steps(user)
    context: dict[str, Any] = {"scope": scope, "steps": steps, "steps_done": sum(step.done for step in steps)}
    if scope.roster:
        context |= _figures(scope, request.GET.get("page")) | {
            "stops": PLAN.rows(user)[:SHOWN],
            "wearing": _wearing(user),
            "cards": cards(user)[:SHOWN],
        }
    return render(request, "reports/overview.html", context)


def _wearing(user: User) -> QuerySet[PartEstimate]:
    """They are picked before their parts and types are joined, which for all of them would be slow."""
    wearing = visible(PartEstimate, user).filter(pattern=PartEstimate.Pattern.WEAR_OUT).order_by("-failures", "pk")
    first = PartEstimate.objects.filter(pk__in=wearing.values("pk")[:SHOWN])
    return first.select_related("part__type").order_by("-failures", "pk")


def _figures(scope: Scope, page: str | None) -> dict[str, Any]:
    books = Books(scope)
    report = Availability(books, scope.last_year, compared=False)
    concerns, to_order = Attention(books), stock.to_order(scope)
    return {
        "period": report.period,
        "report": report,
        "chart": charts.trend_chart(report),
        "lines": lines_of(concerns.foremost(dearest=3), scope),
        "concerns": len(concerns),
        "down": concerns.counts[Kind.DOWN],
        "overdue": concerns.counts[Kind.OVERDUE],
        "to_order": sum(to_order.values()),
        "sites": Paginator(_site_rows(report, concerns, to_order), SITES_A_PAGE).get_page(page),
    }


def _site_rows(report: Availability, concerns: Attention, to_order: dict[int, int]) -> Any:
    sites, lines = list(report.scope.sites.values()), concerns.by_site()
    machines = Counter(report.scope.roster.site_ids.tolist())

    def row(site: Site) -> dict[str, Any]:
        counts = {"machines": machines[site.pk], "concerns": lines[site.pk], "to_order": to_order.get(site.pk, 0)}
        return {"site": site, "standing": report.of_site(site), **counts}

    return Paged(len(sites), lambda part: list(map(row, sites[part])))
