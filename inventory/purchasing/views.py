"""A purchase order's page, its documents, and the pages of its steps."""

from collections.abc import Callable
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext, ngettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe
from django_stubs_ext import StrOrPromise

from core.errors import Conflict
from core.models import User
from core.pages.views import Context, form_page, posted, submit
from core.roles import Right
from core.scoping import user_of, visible
from core.services.records import require
from inventory.ledger.resources import MOVEMENTS
from inventory.models import Item, PurchaseOrder, Supplier
from inventory.purchasing.documents import order_file
from inventory.purchasing.forms import DeliveryForm, ReasonForm, SendForm, SuggestForm
from inventory.purchasing.resources import PURCHASE_LINES, PURCHASES
from inventory.selectors.purchasing import order_sheet
from inventory.services import drafts, purchasing
from inventory.views import Step
from maintenance.forms import new_ref

SHOWN = 15


STEPS = {
    "approve": Step(_("Approve"), _("Approved."), purchasing.approve, right=Right.SET_UP),
    "send": Step(_("Mark as sent"), _("Marked as sent."), purchasing.send, SendForm),
    "cancel": Step(pgettext_lazy("purchase order", "Cancel order"), _("Cancelled."), purchasing.cancel, ReasonForm),
    "close": Step(_("Close short"), _("Closed."), purchasing.close, ReasonForm),
}


def order_context(user: User, order: PurchaseOrder) -> Context:
    return {
        "sheet": order_sheet(order),
        "movements": MOVEMENTS.rows(user).filter(purchase__order=order),
        "steps": order.history.select_related("history_user"),
    }


def supplier_context(user: User, supplier: Supplier) -> Context:
    items = visible(Item, user).filter(supplier=supplier)
    return {
        "orders": PURCHASES.rows(user).filter(supplier=supplier)[:SHOWN],
        "items": items[:SHOWN],
        "item_count": items.count(),
    }


@form_page
def suggest_page(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    require(user, Right.RUN_SITE)
    form, orders = SuggestForm(user, posted(request)), reverse("purchaseorder-list")
    if not form.is_valid():
        context = {"form": form, "title": _("Suggest orders"), "verb": _("Suggest orders"), "back": orders}
        return render(request, "core/form.html", context)
    site = form.cleaned_data["site"]
    if changed := drafts.suggest(site=site, by=user):
        said = ngettext(
            "What %(site)s should order is on %(count)s draft.",
            "What %(site)s should order is on %(count)s drafts.",
            len(changed),
        )
    else:
        said = gettext("The targets of %(site)s ask for nothing beyond what is drafted or on order.")
    messages.success(request, said % {"site": site, "count": len(changed)})
    return redirect(f"{orders}?{urlencode({'site': site.code, 'status': 'draft'})}")


@form_page
def order_step_page(request: HttpRequest, pk: int, step: Step) -> HttpResponse:
    user, order = user_of(request), _order(request, pk)
    require(user, step.right)
    form = step.form(posted(request))
    return _ask(
        request, form, lambda: step.take(order=order, by=user, **form.cleaned_data), step.verb, step.done, order
    )


@form_page
def receive_page(request: HttpRequest, pk: int) -> HttpResponse:
    user, order = user_of(request), _order(request, pk)
    require(user, Right.RUN_SITE)
    if request.method != "POST" and not order.awaited:
        return redirect(order)
    form = DeliveryForm(order_sheet(order), posted(request))

    def receive() -> PurchaseOrder:
        try:
            return purchasing.receive(order=order, by=user, **form.delivery())
        except Conflict:
            # The form may have been reached again with the Back button and filled in anew.
            return purchasing.receive(order=order, by=user, **form.delivery() | {"ref": new_ref()})

    return _ask(request, form, receive, pgettext_lazy("stock verb", "Receive"), _("Received."), order)


@require_POST
def remove_line_page(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    line = get_object_or_404(PURCHASE_LINES.rows(user), pk=pk)

    def remove() -> PurchaseOrder:
        drafts.remove_line(record=line, by=user)
        order: PurchaseOrder = line.order
        return order

    return _ask(request, forms.Form(request.POST), remove, _("Remove line"), _("Removed."), line.order)


@require_safe
def file_page(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    return order_file(_order(request, pk), extension)


def _order(request: HttpRequest, pk: int) -> PurchaseOrder:
    order: PurchaseOrder = get_object_or_404(PURCHASES.rows(user_of(request)), pk=pk)
    return order


def _ask(
    request: HttpRequest,
    form: forms.Form,
    take: Callable[[], object],
    verb: StrOrPromise,
    done: StrOrPromise,
    order: PurchaseOrder,
) -> HttpResponse:
    return submit(request, form, take, done=done, verb=verb, title=f"{verb}: {order}", back=order.get_absolute_url())
