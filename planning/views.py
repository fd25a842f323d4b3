"""A site's plan: the draft or the approved one, in each of its views."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q, Sum
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST, require_safe

from core.errors import Problem, Refused
from core.models import Site
from core.pages.forms import Question, show_refusal
from core.pages.views import ROWS_A_PAGE, Context
from core.scoping import user_of, visible
from maintenance.models import MachineType
from planning import exports
from planning.gantt import gantt
from planning.models import ApprovedPlan, PlannedStop, StopMove
from planning.selectors.plans import Plan, approved_of, draft_of, grouped
from planning.selectors.progress import actuals, changes, orders_by_stop
from planning.selectors.whatif import EDITABLE, edit_name, what_if
from planning.serializers.plans import CycleEdits, OrderRequest
from planning.services.decisions import accept_changes, approve, issue_order

TABS = {
    "": gettext_lazy("Stops"),
    "sheet": gettext_lazy("By part"),
    "needs": gettext_lazy("Parts needed"),
    "progress": gettext_lazy("Changes and progress"),
    "what-if": gettext_lazy("What if"),
}


@require_safe
def site_plans(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    sites = list(visible(Site, user))
    if len(sites) == 1:
        return redirect("site-plan", sites[0].pk)
    stops = visible(PlannedStop, user).order_by().values("site")
    totals = stops.annotate(stops=Count("pk"), overdue=Count("pk", filter=Q(overdue=True)), days=Sum("downtime_days"))
    by_site = {row["site"]: row for row in totals}
    approvals = {plan.site_id: plan for plan in visible(ApprovedPlan, user).filter(current=True)}
    rows = [(site, by_site.get(site.pk), approvals.get(site.pk)) for site in sites]
    return render(request, "planning/sites.html", {"title": _("Repair plans"), "rows": rows})


@require_safe
def site_plan(request: HttpRequest, pk: int, tab: str = "") -> HttpResponse:
    if tab not in TABS:
        raise Http404
    plan = _plan(request, pk, request.GET)
    if (kind := request.GET.get("export")) in exports.KINDS:
        return exports.plan_file(plan, kind, timezone.now())
    context = {
        "plan": plan,
        "site": plan.site,
        "tab": tab,
        "tabs": TABS,
        "version": "approved" if plan.approval else "draft",
        "has_approved": ApprovedPlan.objects.filter(site=plan.site).exists(),
    }
    return render(request, f"planning/plan_{tab or 'stops'}.html", context | _VIEWS[tab](request, plan))


def _plan(request: HttpRequest, pk: int, asked: Any) -> Plan:
    site = get_object_or_404(visible(Site, user_of(request)), pk=pk)
    return (asked.get("version") == "approved" and approved_of(site)) or draft_of(site, now=timezone.now())


def _page(request: HttpRequest, rows: Any) -> Any:
    return Paginator(rows, ROWS_A_PAGE).get_page(request.GET.get("page"))


def _stops(request: HttpRequest, plan: Plan) -> Context:
    jobs = grouped(plan.jobs, lambda job: (job.machine, job.level, job.start))
    occasions = {(stop.machine, stop.level, stop.start): stop for stop in plan.stops}
    occasions |= {key: None for key in jobs if not key[1]}
    orders = orders_by_stop(plan, today=plan.site.date_at(timezone.now()))
    moves = {(move.machine_id, move.level, move.start): move for move in StopMove.objects.filter(site=plan.site)}
    rows = [
        {
            **{"machine": machine, "level": level, "start": start, "stop": stop},
            "parts": len(jobs.get((machine, level, start), [])),
            "order": stop and orders.get(stop.pk),
            "move": moves.get((machine.pk, level, start)),
        }
        for (machine, level, start), stop in sorted(occasions.items(), key=lambda item: (item[0][2], item[0][0].code))
    ]
    return {"gantt": gantt(plan), "page": _page(request, rows)}


def _sheet(request: HttpRequest, plan: Plan) -> Context:
    sheets = plan.sheets()
    machine = next((one for one in sheets if one.code == request.GET.get("machine")), next(iter(sheets), None))
    return {"machines": list(sheets), "machine": machine, "rows": sheets[machine] if machine else []}


def _progress(request: HttpRequest, plan: Plan) -> Context:
    approved = plan if plan.approval else approved_of(plan.site)
    draft = draft_of(plan.site, now=timezone.now()) if plan.approval else plan
    if approved is None:
        return {"draft": draft}
    so_far = [actual for actual in actuals(approved, today=draft.start) if actual.repair or actual.late]
    found = grouped(changes(approved, draft), lambda change: change.machine)
    return {"draft": draft, "approved": approved, "changes": found, "actuals": so_far}


def _what_if(request: HttpRequest, plan: Plan) -> Context:
    types = list(MachineType.objects.filter(pk__in={machine.type_id for machine in plan.machines}))
    chosen = next((one for one in types if one.code == request.GET.get("type")), next(iter(types), None))
    form = Question(CycleEdits, request.GET)
    context: Context = {"types": types, "type": chosen, "form": form}
    if chosen:
        try:
            found = context["found"] = what_if(plan.site, chosen, {})
            context["edits"] = [(step, _inputs(form, step)) for step in found.cycle]
            if edits := form.answers():
                context["found"] = what_if(plan.site, chosen, edits)
        except Refused as refusal:
            form.is_valid()
            show_refusal(form, refusal)
    return context


def _inputs(form: Question, step: Any) -> list[Any]:
    for what, attribute in EDITABLE.items():
        value = getattr(step, attribute)
        field = form.fields[edit_name(step.level, what)]
        field.widget.attrs |= {"placeholder": "" if value is None else f"{value:g}", "aria-label": field.label}
    return [form[edit_name(step.level, what)] for what in EDITABLE]


_VIEWS: dict[str, Callable[[HttpRequest, Plan], Context]] = {
    "": _stops,
    "sheet": _sheet,
    "needs": lambda request, plan: {"page": _page(request, plan.needs())},
    "progress": _progress,
    "what-if": _what_if,
}


@require_POST
def approve_plan(request: HttpRequest, pk: int) -> HttpResponse:
    user, seen = user_of(request), request.POST.get("seen", "")
    site = get_object_or_404(visible(Site, user), pk=pk)
    try:
        if "accept" in request.POST:
            code = request.POST["accept"]
            machines = [get_object_or_404(site.machines, code=code)] if code else []
            accept_changes(site=site, by=user, now=timezone.now(), machines=machines, seen=seen)
        else:
            approve(site=site, by=user, now=timezone.now(), seen=seen)
        messages.success(request, _("Approved. The plan stays as it is now until you accept a change."))
    except Refused as refusal:
        messages.error(request, refusal.problems[0].message)
    return redirect(reverse("site-plan", args=[pk, "progress"]))


@require_POST
def order_from_plan(request: HttpRequest, pk: int) -> HttpResponse:
    plan, asked = _plan(request, pk, request.POST), OrderRequest(data=request.POST)
    try:
        if not asked.is_valid():
            raise Refused(Problem("", _("The request names no stop.")))
        machine = get_object_or_404(plan.site.machines, code=asked.validated_data["machine"])
        level, start = asked.validated_data["level"], asked.validated_data["start"]
        return redirect(issue_order(plan=plan, machine=machine, level=level, start=start, by=user_of(request)))
    except Refused as refusal:
        messages.error(request, refusal.problems[0].message)
        return redirect("site-plan", pk)
