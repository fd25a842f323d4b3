"""The wear panels on the pages of machines, parts and measurements."""

from typing import Any

from django import template

from maintenance.models import Machine, WearLimit, WearMeasurement
from maintenance.wear.classes import WearClass
from reliability.wear.resources import WEAR

WORST_SHOWN = 6

register = template.Library()


@register.filter
def wear_class_label(wear_class: str) -> str:
    return WearClass(wear_class).label


@register.inclusion_tag("reliability/wear_panel.html", takes_context=True)
def machine_wear(context: template.Context, machine: Machine) -> dict[str, Any]:
    return {
        "machine": machine,
        "may": context["may"],
        "has_limits": WearLimit.objects.filter(part__type=machine.type_id).exists(),
        "trends": WEAR.rows(context["user"]).filter(machine=machine)[:WORST_SHOWN],
    }


@register.simple_tag(takes_context=True)
def measured_wear(context: template.Context, entry: WearMeasurement) -> Any:
    return WEAR.rows(context["user"]).filter(machine=entry.machine_id, limit=entry.limit_id, slot=entry.slot).first()
