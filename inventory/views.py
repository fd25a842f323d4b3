from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods
from django_stubs_ext import StrOrPromise

from core.errors import Refused
from core.models import Record, User
from core.pages.forms import show_refusal
from core.pages.views import Context
from core.roles import Right
from core.scoping import visible
from inventory.ledger.resources import MOVEMENTS
from inventory.models import Item, StockLine
from inventory.models.purchasing import AWAITED
from inventory.models.workshop import AWAY
from inventory.purchasing.resources import PURCHASE_LINES
from inventory.selectors.stock import stock_values
from inventory.targets.resources import STOCK_TARGETS
from inventory.workshop.resources import UNITS
from maintenance.models import Part

RECENT = 30
form_page = require_http_methods(["GET", "HEAD", "POST"])


def item_context(user: User, item: Item) -> Context:
    return {
        "parts": visible(Part, user).filter(item=item.code).select_related("type"),
        "targets": STOCK_TARGETS.rows(user).filter(item=item),
        "lines": visible(StockLine, user).filter(item=item).select_related("site", "item"),
    }


def stock_context(user: User, rows: QuerySet[StockLine]) -> Context:
    return {"values": stock_values(rows)}


def line_context(user: User, line: StockLine) -> Context:
    here = {"site": line.site, "item": line.item}
    movements = MOVEMENTS.rows(user).filter(line=line)
    awaited = [one for one in PURCHASE_LINES.rows(user).filter(**here, order__status__in=AWAITED) if one.outstanding]
    return {
        "movements": movements[:RECENT],
        "movement_count": movements.count(),
        "awaited": awaited,
        "on_order": line.on_order + sum(one.outstanding for one in awaited),
        "away": UNITS.rows(user).filter(**here, status__in=AWAY).count(),
        "target": STOCK_TARGETS.rows(user).filter(**here).first(),
    }


@dataclass(frozen=True)
class Step:
    """A step of a purchase order or of a removed unit: its button, its service, and what it asks."""

    verb: StrOrPromise
    done: StrOrPromise
    take: Callable[..., Record]
    form: type[forms.Form] = forms.Form
    right: Right = Right.RUN_SITE


def step_page(
    request: HttpRequest,
    form: forms.Form,
    take: Callable[[], Any],
    *,
    done: StrOrPromise,
    template: str = "core/form.html",
    **context: Any,
) -> HttpResponse:
    """Take the step if the form is valid, and go to what it gives. A refusal goes onto the form."""
    if form.is_valid():
        try:
            target = take()
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            messages.success(request, str(done))
            return redirect(target)
    return render(request, template, {"form": form} | context)
