"""Work orders on the pages of machines and cards."""

from typing import Any

from django import template

from maintenance.models import UNFINISHED, FailureCard, Machine
from maintenance.services.orders import order_of
from maintenance.work.resources import ORDERS

SHOWN = 8

register = template.Library()


@register.inclusion_tag("maintenance/work/machine_panel.html", takes_context=True)
def machine_orders(context: Any, machine: Machine) -> dict[str, Any]:
    orders = ORDERS.rows(context["user"]).filter(UNFINISHED, machine=machine)
    return {"machine": machine, "orders": orders[:SHOWN], "may": context["may"]}


@register.inclusion_tag("maintenance/work/card_button.html", takes_context=True)
def card_order(context: Any, card: FailureCard) -> dict[str, Any]:
    return {"card": card, "order": order_of(card), "may": context["may"]}
