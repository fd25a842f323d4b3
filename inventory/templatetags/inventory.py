"""The panel that this package adds to a part's page."""

from typing import Any

from django import template

from inventory.models import Item
from inventory.targets.resources import STOCK_TARGETS
from maintenance.models import Part

register = template.Library()


@register.inclusion_tag("inventory/part_panel.html", takes_context=True)
def part_stock(context: template.Context, part: Part) -> dict[str, Any]:
    return {
        "item": Item.objects.filter(code=part.item).first(),
        "targets": STOCK_TARGETS.rows(context["user"]).filter(item__code=part.item),
    }
