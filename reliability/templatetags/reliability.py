"""The panels that this package adds to the pages of types, parts, machines and studies."""

from typing import Any

from django import template
from django.core.paginator import Paginator
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext, pgettext_lazy

from core.errors import Refused
from core.pages.forms import Question, show_refusal
from core.scoping import visible
from core.text import figure
from maintenance.models import Machine, MachineType, Part
from maintenance.wear.classes import wear_class
from reliability import charts
from reliability.life_tables import read_pasted_lives
from reliability.models import MachineEstimate, PartEstimate, Study, TypeEstimate
from reliability.selectors.lives import part_lives
from reliability.selectors.uptime import by_month
from reliability.serializers.analyses import PartQuestion, ReliabilityQuestion
from reliability.stats.analysis import analyse

LIVES_A_PAGE = 12
LAW_LABELS = {
    "weibull": "Weibull",
    "exponential": pgettext_lazy("law", "Exponential"),
    "lognormal": pgettext_lazy("law", "Lognormal"),
    "normal": pgettext_lazy("law", "Normal"),
    "gamma": pgettext_lazy("law", "Gamma"),
}

register = template.Library()


@register.filter
def per_million(rate: float | str | None) -> str:
    return figure(rate * 1e6 if isinstance(rate, float) else None)


@register.filter
def pattern_label(pattern: str) -> str:
    return str(PartEstimate.Pattern(pattern).label)


@register.filter
def law_label(name: str) -> str:
    return str(LAW_LABELS[name])


@register.simple_tag
def between(lower: str, upper: str) -> str:
    return _("%(lower)s to %(upper)s") % {"lower": lower, "upper": upper}


@register.inclusion_tag("reliability/verdict_panel.html", takes_context=True)
def part_verdict(context: template.Context, part: Part) -> dict[str, Any]:
    return {"part": part, "estimate": visible(PartEstimate, context["user"]).filter(part=part).first()}


@register.simple_tag(takes_context=True)
def part_workbench(context: template.Context, part: Part) -> dict[str, Any] | None:
    """Everything that a part's page shows about its life, for the question in the page's address."""
    estimate, query = part_verdict(context, part)["estimate"], context["request"].GET
    if estimate is None:
        return None
    form = Question(PartQuestion, query)
    try:
        found = part_lives(part, user=context["user"], now=timezone.now(), **form.answers())
    except Refused as refusal:
        show_refusal(form, refusal)
        found = part_lives(part, user=context["user"], now=timezone.now())
    form.offer("defect_code", [("", _("All")), *((s.defect_code, s.label) for s in found.by_defect if s.defect_code)])
    rate = None if found.defect_code else estimate.rate
    return {
        "estimate": estimate,
        "form": form,
        "found": found,
        "charts": charts.analysis_charts(
            found.analysis, pgettext("unit of age", "hours"), rate=rate, life=part.life_hours
        ),
        "lives": Paginator(found.lives, LIVES_A_PAGE).get_page(query.get("lives")),
        "constant_life": rate and 1 / rate,
    }


@register.inclusion_tag("reliability/study_panel.html", takes_context=True)
def study_analysis(context: template.Context, study: Study) -> dict[str, Any]:
    form = Question(ReliabilityQuestion, context["request"].GET)
    analysis = analyse(read_pasted_lives(study.lives), **form.answers())
    unit = pgettext("unit of age", "hours") if study.unit == "hours" else study.unit
    return {"form": form, "analysis": analysis, "unit": unit, "charts": charts.analysis_charts(analysis, unit)}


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
    estimates = visible(PartEstimate, context["user"]).filter(part__type=machine_type).in_bulk()
    return {"rows": [(part, estimates.get(part.pk)) for part in machine_type.parts.annotate(wear_class=wear_class())]}
