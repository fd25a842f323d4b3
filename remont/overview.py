"""The fleet at a glance."""

from collections import defaultdict
from typing import Any

from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from core.models import Site, User
from core.scoping import user_of, visible
from inventory.targets.resources import STOCK_TARGETS
from maintenance.models import Machine, MachineType
from maintenance.selectors import cards
from planning.resources import PLAN
from reliability.charts import stops_chart
from reliability.models import PartEstimate
from reliability.resources import MACHINE_ESTIMATES, PART_ESTIMATES
from reliability.selectors.uptime import by_month
from reliability.stats.availability import total

SHOWN = 6


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not visible(Machine, user).exists():
        steps = {"has_sites": visible(Site, user).exists(), "has_types": MachineType.objects.exists()}
        return render(request, "first_steps.html", steps)
    estimates = MACHINE_ESTIMATES.rows(user)
    overdue = PLAN.rows(user).filter(overdue=True)
    to_order = STOCK_TARGETS.rows(user).filter(order_now__gt=0)
    months_by_site = defaultdict(list)
    for site_id, months in estimates.values_list("site", "months"):
        # A machine that was idle or unrecorded all year would only flatter the availability.
        if any(month["operating_hours"] or month["failure_stop_hours"] for month in months.values()):
            months_by_site[site_id].append(months)
    months = by_month(stored for of_site in months_by_site.values() for stored in of_site)
    sites = _site_rows(user, months_by_site, _by_site(overdue), _by_site(to_order))
    context = {
        "year": total(months.values()),
        "chart": stops_chart(months),
        "sites": sites,
        "any_simulated": any(row["site"].simulated for row in sites),
        "down": estimates.exclude(down_since=None),
        "overdue_count": sum(row["overdue"] for row in sites),
        "order_count": sum(row["to_order"] for row in sites),
        "stops": PLAN.rows(user)[:SHOWN],
        "wearing": PART_ESTIMATES.rows(user)
        .filter(pattern=PartEstimate.Pattern.WEAR_OUT)
        .order_by("-failures")[:SHOWN],
        "cards": cards(user)[:SHOWN],
    }
    return render(request, "overview.html", context)


def _by_site(rows: QuerySet[Any]) -> dict[int, int]:
    return dict(rows.order_by().values_list("site").annotate(Count("pk")))


def _site_rows(
    user: User, months: dict[int, list[Any]], overdue: dict[int, int], to_order: dict[int, int]
) -> list[dict[str, Any]]:
    machines = _by_site(visible(Machine, user))
    return [
        {
            "site": site,
            "machines": machines.get(site.pk, 0),
            "year": total(by_month(months.get(site.pk, [])).values()),
            "overdue": overdue.get(site.pk, 0),
            "to_order": to_order.get(site.pk, 0),
        }
        for site in visible(Site, user)
    ]
