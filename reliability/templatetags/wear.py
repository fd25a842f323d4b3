"""The wear panels on the pages of machines, parts and measurements."""

from typing import Any

from django import template
from django.utils.translation import pgettext_lazy

from maintenance.models import Machine, WearLimit, WearMeasurement
from maintenance.wear.classes import WearClass
from reliability.wear.resources import WEAR

WORST_SHOWN = 6
WEAR_CLASS_NAMES = {
    WearClass.RAPID: pgettext_lazy("wear class", "rapid"),
    WearClass.MEDIUM: pgettext_lazy("wear class", "medium"),
    WearClass.SLOW: pgettext_lazy("wear class", "slow"),
}

register = template.Library()


@register.filter
def wear_class_name(wear_class: str) -> str:
    return str(WEAR_CLASS_NAMES[WearClass(wear_class)])


@register.filter
def wear_class_label(wear_class: str) -> str:
    return str(WearClass(wear_class).label)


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
