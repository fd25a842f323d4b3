from collections.abc import Callable
from dataclasses import dataclass

from django import forms
from django.db.models import QuerySet
from django_stubs_ext import StrOrPromise

from core.models import Record, User
from core.pages.views import Context
from core.paging import MANY_ROWS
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

MOST_VALUES = 12
RECENT = 30


def item_context(user: User, item: Item) -> Context:
    return {
        "parts": visible(Part, user).filter(item=item.code).select_related("type"),
        "targets": STOCK_TARGETS.rows(user).filter(item=item),
        "lines": visible(StockLine, user).filter(item=item).select_related("site", "item"),
    }


def stock_context(user: User, rows: QuerySet[StockLine]) -> Context:
    """Many sites' values would push the list off the page. A sample mostly shows that without adding them up."""
    sampled = set(rows.order_by().values_list("site", flat=True)[:MANY_ROWS])
    values = stock_values(rows) if len(sampled) <= MOST_VALUES else []
    return {"values": values if len(values) <= MOST_VALUES else []}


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
