"""The dashboard, the lists behind its figures, what needs attention, and the monthly report."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from core.exports import download, export
from core.files.writer import FORMATS
from core.pages.views import ROWS_A_PAGE, Context
from core.scoping import user_of
from maintenance.models import DefectCode, Part
from maintenance.work.filters import GRACE_DAYS
from reports import charts, forms, monthly, serializers, wording
from reports.lines import lines_of
from reports.periods import DAY, Period, first_of_month
from reports.selectors import attention, compliance, stock
from reports.selectors.availability import Availability
from reports.selectors.books import Books
from reports.selectors.causes import Causes
from reports.selectors.records import Records
from reports.selectors.scope import Scope

SHOWN = 12
LINES_A_PAGE = 25
_MACHINE_ORDERS = ("planned_stop_hours", "failure_stop_hours", "operating_hours", "failures")

Answer = Callable[[HttpRequest, Any, Scope, Period], Context | HttpResponse]


def _of_period(
    template: str, question: type[forms.PeriodForm] = forms.PeriodForm
) -> Callable[[Answer], Callable[[HttpRequest], HttpResponse]]:
    """A page about some machines in some period. A question that cannot be read gets its errors and no figures."""

    def page(answer: Answer) -> Callable[[HttpRequest], HttpResponse]:
        @require_safe
        @wraps(answer)
        def view(request: HttpRequest) -> HttpResponse:
            form = question(request.GET, user=user_of(request), now=timezone.now())
            if not form.is_valid():
                return render(request, template, {"form": form})
            scope, period = form.scope(), form.period()
            found = answer(request, form, scope, period)
            if isinstance(found, HttpResponse):
                return found
            asked = {"form": form, "scope": scope, "period": period, "period_title": period.title(scope.today)}
            return render(request, template, asked | {"presets": _presets(scope)} | found)

        return view

    return page


def _presets(scope: Scope) -> list[tuple[str, Period]]:
    today = scope.today
    return [
        (_("Last 30 days"), Period(today - 29 * DAY, today + DAY)),
        (_("Last month"), Period.months_to(first_of_month(today, -1), 1)),
        (_("Twelve months"), scope.last_year),
        (_("Last year"), Period.year(today.year - 1)),
    ]


def _page(request: HttpRequest, rows: Any, size: int = ROWS_A_PAGE) -> Any:
    return Paginator(rows, size).get_page(request.GET.get("page"))


def _export(request: HttpRequest, name: str, serializer: Any, rows: Iterable[Any]) -> HttpResponse | None:
    kind = request.GET.get("export", "")
    if kind not in FORMATS:
        return None
    return download(export(serializer, list(rows), kind), f"{name}.{kind}", FORMATS[kind].content_type)


@_of_period("reports/availability.html")
def availability_page(request: HttpRequest, form: Any, scope: Scope, period: Period) -> Context:
    report = Availability(Books(scope), period)
    return {
        "report": report,
        "verdict": wording.on_availability(report.whole),
        "trend": charts.trend_chart(report),
        "stops": charts.stops_chart(report),
        "sites": report.sites[:SHOWN],
        "types": report.types[:SHOWN],
        "worst": [standing for standing in report.machines()[:SHOWN] if standing.counted],
    }


@_of_period("reports/costs.html", forms.CostsForm)
def costs_page(request: HttpRequest, form: Any, scope: Scope, period: Period) -> Context:
    report, measure = Availability(Books(scope), period), form.cleaned_data["by"] or "downtime"
    paretos, every = [], Causes(report.books, period)
    for by, title, column in (("part", _("By part"), _("Part")), ("defect", _("By defect code"), _("Defect"))):
        causes = every.ranked(by, measure)
        paretos.append(
            {"title": title, "column": column, "causes": causes, "chart": charts.pareto_chart(causes, column)}
        )
    return {
        "report": report,
        "verdict": wording.on_costs(report.whole.sums),
        "chart": charts.costs_chart(report),
        "measure": measure,
        "paretos": paretos,
    }


@_of_period("reports/plan.html")
def plan_page(request: HttpRequest, form: Any, scope: Scope, period: Period) -> Context:
    stops, orders = compliance.of_stops(scope, period), compliance.of_orders(scope, period)
    stores = stock.stores(scope)
    return {
        "verdict": wording.on_compliance(stops, orders),
        "grace": GRACE_DAYS,
        "kept": [
            (_("Stops of approved plans"), "dashboard-stops", "", stops),
            (_("Planned work orders"), "workorder-list", "judged", orders),
        ],
        "stores": _page(request, stores),
        "store": stock.together(stores),
    }


@_of_period("reports/machines.html", forms.MachinesForm)
def machines_page(request: HttpRequest, form: Any, scope: Scope, period: Period) -> Context | HttpResponse:
    report = Availability(Books(scope), period)
    if by := form.cleaned_data["by"]:
        title, column, groups = (
            (_("Availability by site"), _("Site"), report.sites)
            if by == "site"
            else (_("Availability by machine type"), _("Type"), report.types)
        )
        file = _export(request, "availability", serializers.GroupStandingSerializer, groups)
        return file or {"title": title, "column": column, "page": _page(request, groups)}
    order = request.GET.get("sort", "")
    rows = report.machines(order if order in _MACHINE_ORDERS else "")
    file = _export(request, "availability", serializers.MachineStandingSerializer, rows)
    return file or {"report": report, "page": _page(request, rows)}


@_of_period("reports/records.html", forms.RecordsForm)
def records_page(request: HttpRequest, form: Any, scope: Scope, period: Period) -> Context | HttpResponse:
    choice = form.choice()
    records = Records(scope, period, **choice)
    rows = records.shares(request.GET.get("sort", ""))
    if file := _export(request, "stops-and-costs", serializers.ShareSerializer, rows):
        return file
    return {"page": _page(request, rows), "sums": records.total(), "only": _only(choice)}


def _only(choice: dict[str, Any]) -> str:
    """What the hidden filters of the records' list have picked out."""
    for name, model in (("part", Part), ("defect", DefectCode)):
        if choice[f"not_{name}"]:
            return _("All others")
        if choice[name] is not None:
            return str(model._default_manager.filter(pk=choice[name]).first() or _("Not stated"))
    return ""


@_of_period("reports/stops.html", forms.StopsForm)
def stops_page(request: HttpRequest, form: Any, scope: Scope, period: Period) -> Context:
    stops = compliance.judged_stops(scope, period, form.cleaned_data["timeliness"])
    return {"page": _page(request, stops), "grace": GRACE_DAYS}


@require_safe
def attention_page(request: HttpRequest) -> HttpResponse:
    form = forms.AttentionForm(request.GET, user=user_of(request), now=timezone.now())
    context: Context = {"form": form}
    if form.is_valid():
        scope, kind = form.scope(), form.cleaned_data["kind"]
        concerns = attention.Attention(Books(scope))
        page = _page(request, concerns.ranked(kind), LINES_A_PAGE)
        context |= {
            "scope": scope,
            "kind": kind,
            "counts": concerns.counts.items(),
            "concerns": len(concerns),
            "page": page,
            "lines": lines_of(page.object_list, scope),
        }
    return render(request, "reports/attention.html", context)


@require_safe
def monthly_page(request: HttpRequest) -> HttpResponse:
    form = forms.MonthForm(None, user=user_of(request), now=timezone.now())
    return render(request, "reports/monthly.html", {"form": form})


@require_safe
def monthly_pdf(request: HttpRequest) -> HttpResponse:
    form = forms.MonthForm(request.GET, user=user_of(request), now=timezone.now())
    if not form.is_valid():
        return render(request, "reports/monthly.html", {"form": form}, status=400)
    scope, month = form.scope(), form.cleaned_data["month"]
    return download(monthly.report_pdf(scope, month), monthly.file_name(scope, month), "application/pdf")
