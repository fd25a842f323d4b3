"""The panels that this package adds to the pages of sites, types, parts and machines."""

from typing import Any

from django import template

from core.scoping import visible
from core.text import figure
from maintenance.models import Machine, MachineType, Part
from reliability import charts
from reliability.models import MachineEstimate, PartEstimate, TypeEstimate
from reliability.selectors import by_month
from reliability.stats import weibull

register = template.Library()


@register.filter
def per_million(rate: float | str | None) -> str:
    return figure(rate * 1e6 if isinstance(rate, float) else None)


@register.inclusion_tag("reliability/verdict_panel.html", takes_context=True)
def part_verdict(context: template.Context, part: Part) -> dict[str, Any]:
    estimate = visible(PartEstimate, context["user"]).select_related("part").filter(part=part).first()
    return {"part": part, "estimate": estimate}


@register.inclusion_tag("reliability/part_panel.html", takes_context=True)
def part_reliability(context: template.Context, part: Part) -> dict[str, Any]:
    found: dict[str, Any] = part_verdict(context, part)
    if estimate := found["estimate"]:
        found["chart"] = charts.reliability_chart(estimate)
        found["b10_hours"] = estimate.shape and weibull.life_at(0.9, estimate.shape, estimate.scale)
    return found


@register.inclusion_tag("reliability/machine_panel.html", takes_context=True)
def machine_figures(context: template.Context, machine: Machine) -> dict[str, Any]:
    return {"machine": machine, "estimate": visible(MachineEstimate, context["user"]).filter(machine=machine).first()}


@register.inclusion_tag("reliability/stops_panel.html", takes_context=True)
def machine_stops(context: template.Context, machine: Machine) -> dict[str, Any]:
    months = visible(MachineEstimate, context["user"]).filter(machine=machine).values_list("months", flat=True)
    return {"chart": charts.stops_chart(by_month(months))}


@register.inclusion_tag("reliability/type_panel.html", takes_context=True)
def type_figures(context: template.Context, machine_type: MachineType) -> dict[str, Any]:
    return {"estimate": visible(TypeEstimate, context["user"]).filter(type=machine_type).first()}


@register.inclusion_tag("reliability/tree_panel.html", takes_context=True)
def part_tree(context: template.Context, machine_type: MachineType) -> dict[str, Any]:
    estimates = visible(PartEstimate, context["user"]).filter(part__type=machine_type).defer("survival").in_bulk()
    return {"rows": [(part, estimates.get(part.pk)) for part in machine_type.parts.all()]}
