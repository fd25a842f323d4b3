"""An order's page, its job sheet, and the pages of its steps."""

from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import urlencode

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext, pgettext_lazy
from django.views.decorators.http import require_POST, require_safe
from django_stubs_ext import StrOrPromise

from core.errors import Refused
from core.language import retell
from core.models import User
from core.pages.forms import show_refusal
from core.pages.views import Context, form_page, posted, submit
from core.roles import Right
from core.scoping import user_of, visible
from core.services.records import require
from maintenance.models import UNFINISHED, FailureCard, Routine, WorkOrder
from maintenance.models.orders import Status
from maintenance.selectors.orders import job_sheet
from maintenance.services import completion, orders, routines, steps
from maintenance.work.forms import AssignForm, CancelForm, ChecklistForm, PostponeForm, StepForm
from maintenance.work.report import ReportForm
from maintenance.work.resources import ORDERS


@dataclass(frozen=True)
class Step:
    verb: StrOrPromise
    done: StrOrPromise
    take: Callable[..., WorkOrder]
    form: type[StepForm] = StepForm
    right: Right = Right.RUN_SITE


STEPS = {
    "assign": Step(_("Assign"), _("Assigned."), steps.assign, AssignForm),
    "start": Step(pgettext_lazy("verb", "Start"), _("Started."), steps.start, right=Right.REPORT),
    "postpone": Step(_("Postpone"), _("Postponed."), steps.postpone, PostponeForm),
    "sign-off": Step(_("Sign off"), _("Signed off."), steps.sign_off),
    "cancel": Step(pgettext_lazy("work order", "Cancel order"), _("Cancelled."), steps.cancel, CancelForm),
    "reopen": Step(_("Reopen"), _("Reopened."), steps.reopen),
}


def list_context(user: User, rows: QuerySet[WorkOrder]) -> Context:
    mine = urlencode({"show": "unfinished", "assignee": user.username})
    shown = {pgettext("work orders", "Due"): "due", _("Overdue"): "overdue", Status.AWAITING.label: "awaiting"}
    return {
        "tabs": [
            (_("All"), ""),
            *((label, f"show={show}") for label, show in shown.items()),
            (pgettext("work orders", "Mine"), mine),
        ]
    }


def order_context(user: User, order: WorkOrder) -> Context:
    sheet = job_sheet(order)
    return {
        "sheet": sheet,
        "reason": retell(order.reason) if order.reason in routines.LAPSES else order.reason,
        "checklist": ChecklistForm(sheet.operations, None) if order.unfinished and user.may(Right.REPORT) else None,
        "may_sign_off": order.completed and not order.signed_at and steps.may_sign_off(user),
    }


def routine_context(user: User, routine: Routine) -> Context:
    return {"orders": ORDERS.rows(user).filter(UNFINISHED, routine=routine)[:50]}


@require_safe
def sheet_page(request: HttpRequest, pk: int) -> HttpResponse:
    order = _order(request, pk)
    return render(request, "maintenance/work/sheet.html", {"record": order, "sheet": job_sheet(order)})


@form_page
def step_page(request: HttpRequest, pk: int, step: Step) -> HttpResponse:
    user, order = user_of(request), _order(request, pk)
    require(user, step.right)
    form = step.form(order, posted(request))

    def take() -> WorkOrder:
        return step.take(order=order, by=user, **form.cleaned_data)

    return submit(request, form, take, done=step.done, **_asking(step.verb, order))


@form_page
def checklist_page(request: HttpRequest, pk: int) -> HttpResponse:
    user, order = user_of(request), _order(request, pk)
    require(user, Right.REPORT)
    form = ChecklistForm(list(order.operations.all()), posted(request))

    def tick() -> WorkOrder | str:
        steps.tick(order=order, by=user, operations=form.ticks())
        return reverse("workorder-complete", args=[pk]) if "complete" in request.POST else order

    return submit(request, form, tick, done=_("Checklist saved."), **_asking(_("Save checklist"), order))


@form_page
def complete_page(request: HttpRequest, pk: int) -> HttpResponse:
    user, order = user_of(request), _order(request, pk)
    require(user, Right.REPORT)
    if request.method != "POST" and not order.unfinished:
        return redirect(order)
    sheet = job_sheet(order)
    form = ReportForm(sheet, posted(request))

    def complete() -> WorkOrder:
        return completion.complete(order=order, by=user, report=form.report())

    context: Context = {"record": order, "sheet": sheet, "verb": _("Complete order")}
    return submit(request, form, complete, done=_("Completed."), template="maintenance/work/complete.html", **context)


@require_POST
def card_order_page(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    card = get_object_or_404(visible(FailureCard, user), pk=pk)
    form = forms.Form(request.POST)
    try:
        return redirect(orders.order_for_card(card=card, by=user, today=card.site.date_at(timezone.now())))
    except Refused as refusal:
        show_refusal(form, refusal)
    return render(request, "core/form.html", {"form": form} | _asking(_("Open work order"), card))


def _order(request: HttpRequest, pk: int) -> WorkOrder:
    order: WorkOrder = get_object_or_404(ORDERS.rows(user_of(request)), pk=pk)
    return order


def _asking(verb: StrOrPromise, record: WorkOrder | FailureCard) -> Context:
    return {"verb": verb, "title": f"{verb}: {record}", "back": record.get_absolute_url()}
