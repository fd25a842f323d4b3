"""The panels that this package adds to the pages of parts and machines."""

from datetime import date, timedelta
from typing import Any

from django import template
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from core.scoping import visible
from maintenance.models import Machine, Part
from planning.charts import cost_chart
from planning.models import AdoptedInterval, PartAdvice
from planning.models.results import basis_word
from planning.resources import PLAN, PLANNED_PARTS
from planning.schedule.replacement import Economics
from planning.selectors.whatif import WhatIf

register = template.Library()
register.filter(basis_word)


@register.filter
def next_day(day: date) -> date:
    return day + timedelta(days=1)


@register.inclusion_tag("planning/machine_panel.html", takes_context=True)
def machine_plan(context: template.Context, machine: Machine) -> dict[str, Any]:
    return {"machine": machine, "stops": PLAN.rows(context["user"]).filter(machine=machine)[:6]}


@register.simple_tag(takes_context=True)
def part_advice(context: template.Context, part: Part) -> PartAdvice | None:
    return (
        visible(PartAdvice, context["user"]).select_related("part__estimate", "part__adopted").filter(part=part).first()
    )


@register.inclusion_tag("planning/part_panel.html", takes_context=True)
def part_plan(context: template.Context, part: Part, advice: PartAdvice | None) -> dict[str, Any]:
    advised = f"{advice.interval_hours:.10g}" if advice and advice.interval_hours else ""
    return {
        "part": part,
        "adopt_url": reverse("adoptedinterval-add", query={"part": part.pk, "interval_hours": advised}),
        "advice": advice,
        "adopted": AdoptedInterval.objects.filter(part=part).first(),
        "may": context["may"],
        "jobs": PLANNED_PARTS.rows(context["user"]).filter(part=part)[:5],
    }


@register.inclusion_tag("planning/advice_panel.html")
def advice_panel(advice: PartAdvice | None) -> dict[str, Any]:
    found: dict[str, Any] = {"advice": advice}
    if advice and advice.planned_cost and advice.failure_cost:
        estimate = advice.part.estimate
        if estimate.shape and estimate.scale:
            economics = Economics(estimate.shape, estimate.scale, advice.planned_cost, advice.failure_cost)
            found["chart"] = cost_chart(
                economics,
                {
                    pgettext("replacement age", "Advised"): advice.interval_hours,
                    pgettext("replacement age", "Today"): advice.practice_hours,
                },
                age_title=_("Age at replacement, hours"),
                cost_title=_("Cost per 1,000 hours"),
            )
    return found


@register.filter
def each(found: WhatIf, name: str) -> list[float]:
    return [getattr(year, name) for year in (found.normative, found.edited, found.evidence_based)]
