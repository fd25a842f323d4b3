"""The panels that this package adds to the pages of parts and machines."""

from datetime import date, timedelta
from typing import Any

from django import template

from core.scoping import visible
from maintenance.models import Machine, Part
from planning.models import PartAdvice
from planning.resources import PLAN, PLANNED_PARTS

register = template.Library()


@register.filter
def next_day(day: date) -> date:
    return day + timedelta(days=1)


@register.inclusion_tag("planning/machine_panel.html", takes_context=True)
def machine_plan(context: template.Context, machine: Machine) -> dict[str, Any]:
    return {"machine": machine, "stops": PLAN.rows(context["user"]).filter(machine=machine)[:6]}


@register.inclusion_tag("planning/part_panel.html", takes_context=True)
def part_plan(context: template.Context, part: Part) -> dict[str, Any]:
    return {
        "part": part,
        "advice": visible(PartAdvice, context["user"]).filter(part=part).first(),
        "jobs": PLANNED_PARTS.rows(context["user"]).filter(part=part)[:5],
    }
