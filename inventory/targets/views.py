from typing import Any

from django.db.models import Count, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from core.charts import Chart, curve, lines
from core.exports import download, export
from core.files.writer import FORMATS
from core.models import Site, User
from core.pages.forms import Question
from core.pages.views import Context
from core.scoping import user_of, visible
from inventory.models import SiteOptimum, StockLine, StockTarget, TargetOverride
from inventory.selectors.sisters import offers
from inventory.selectors.voyage import voyage_kit
from inventory.targets.explain import explain
from inventory.targets.filters import REPORTS
from inventory.targets.resources import STOCK_TARGETS
from inventory.targets.serializers import KitLineSerializer, VoyageQuestion
from maintenance.models import Part
from reliability.models import MachineEstimate
from reliability.selectors.fleet import lives_by_machine

SHOWN = 10
MOST_LIVES = 30  # for Student's t


def target_context(user: User, target: StockTarget) -> Context:
    running = (
        visible(MachineEstimate, user)
        .filter(site=target.site, machine__retired=None)
        .order_by()
        .values_list("machine__type")
    )
    by_type = {type_id: rest for type_id, *rest in running.annotate(Count("pk"), Sum("hours_per_day"))}
    parts = list(visible(Part, user).filter(item=target.item.code, type__in=by_type).select_related("type", "estimate"))
    here = {"site": target.site, "item": target.item}
    return {
        "why": explain(target),
        "parts": parts,
        "fitted": _fitted(parts, by_type),
        "line": visible(StockLine, user).filter(**here).first(),
        "override": visible(TargetOverride, user).filter(**here).first(),
        "offers": offers(visible(StockTarget, user).filter(pk=target.pk), user),
    }


def _fitted(parts: list[Part], by_type: dict[int, list[Any]]) -> dict[str, Any]:
    """What the published methods ask about the fitted parts, from the one that is most numerous."""
    if not parts:
        return {}
    part = max(parts, key=lambda part: part.slots * by_type[part.type_id][0])
    machines, daily_hours = by_type[part.type_id]
    estimate = getattr(part, "estimate", None)
    life_hours = part.life_hours or (1 / estimate.rate if estimate and estimate.rate else None)
    monthly_hours = daily_hours / machines * 365 / 12
    return {
        "lives": _last_lives(part) if estimate and estimate.fit_failures > 1 else [],
        "machines": machines,
        "per_machine": part.slots,
        "life_months": life_hours / monthly_hours if life_hours and monthly_hours else None,
        "life_shape": estimate and estimate.shape,
    }


def _last_lives(part: Part) -> list[float]:
    _clocks, by_machine = lives_by_machine(part, now=timezone.now())
    lives: list[Any] = [life for data in by_machine.values() for life in data.lives]
    ended = sorted((life for life in lives if life.failed and life.source.replaced), key=lambda life: life.source.at)
    return [life.age for life in ended[-MOST_LIVES:] for _each in range(min(life.number, MOST_LIVES))][-MOST_LIVES:]


@require_safe
def site_stock(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    site = get_object_or_404(visible(Site, user), pk=pk)
    best = visible(SiteOptimum, user).filter(site=site).first()
    targets = STOCK_TARGETS.rows(user).filter(site=site)
    due = targets.filter(order_now__gt=0)
    under = targets.filter(REPORTS["under-minimum"][1])
    context = {
        "site": site,
        "best": best,
        "chart": best and _curve_chart(best),
        "under": under,
        "unpriced": targets.filter(order_up_to__gt=0, item__unit_price=None).count(),
        "orders": due.aggregate(count=Count("pk"), value=Sum("order_value")),
        "first": due.alias(under=REPORTS["under-minimum"][1]).order_by("-under", "-priority", "pk")[:SHOWN],
        "short": sorted(targets.filter(REPORTS["short"][1]), key=lambda target: target.order_by)[:SHOWN],
        "offers": offers(targets, user)[:SHOWN],
        "surplus": sorted(targets.filter(REPORTS["surplus"][1] | REPORTS["dead"][1]), key=_tied_up, reverse=True)[
            :SHOWN
        ],
        "today": site.date_at(timezone.now()),
    }
    return render(request, "inventory/optimum.html", context)


def _tied_up(target: StockTarget) -> float:
    return float((target.on_hand if target.dead else target.surplus) * (target.item.unit_price or 0))


def _curve_chart(best: SiteOptimum) -> Chart | None:
    if len(best.curve) < 2 or best.expected_fill is None or best.current_fill is None:
        return None
    series = [
        curve(_("Least stock for each fill"), ((value, 100 * fill) for value, fill in best.curve)),
        curve(_("The targets"), [(best.stock_value, 100 * best.expected_fill)], "spot"),
        curve(_("Today's stock"), [(best.current_value, 100 * best.current_fill)], "ring"),
    ]
    lowest = 10 * max(0, int(10 * min(best.current_fill, best.expected_fill, 0.9)) - 1)
    return lines(
        {"title": _("Stock value"), "min": 0}, {"title": _("Demands met in full, %"), "min": lowest, "max": 100}, series
    )


@require_safe
def voyage(request: HttpRequest, pk: int) -> HttpResponse:
    site = get_object_or_404(visible(Site, user_of(request)), pk=pk)
    form = Question(VoyageQuestion, request.GET)
    kit = voyage_kit(site, now=timezone.now(), **form.cleaned_data) if form.is_valid() else None
    if kit and (kind := request.GET.get("export")) in FORMATS:
        return download(export(KitLineSerializer, kit.lines, kind), f"voyage-kit.{kind}", FORMATS[kind].content_type)
    return render(request, "inventory/voyage.html", {"site": site, "form": form, "kit": kit})
