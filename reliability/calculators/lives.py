import math
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from core import text
from core.calculators.fields import HUGE, TINY, chance, number, probability, result, table
from core.calculators.registry import Found, Given, calculator
from core.errors import Problem, Refused
from core.files.base import FileProblem
from core.language import retell
from reliability import charts
from reliability.life_tables import read_histories, read_pasted_lives
from reliability.models import PartEstimate
from reliability.models.studies import LIVES_HELP
from reliability.serializers.analyses import AnalysisSerializer, ReliabilityQuestion, TrendSerializer
from reliability.stats import weibull
from reliability.stats.analysis import SERVICE_RELIABILITY, analyse
from reliability.stats.trend import trend

GROUP = gettext_lazy("Life data")
SHAPES = (0.05, 100)
TRENDS = {
    "worsening": gettext_lazy("The trend is worsening."),
    "improving": gettext_lazy("The trend is improving."),
    "steady": gettext_lazy("The trend is steady."),
    "unknown": gettext_lazy("The trend is unknown."),
}


class LawGiven(Given):
    shape = number(gettext_lazy("Shape"), 1.1462, *SHAPES)
    scale = number(gettext_lazy("Scale"), None, default=None)
    coefficient = number(gettext_lazy("Or λ, as in exp(−λt^shape)"), 0.02395, 1e-100, default=None)
    age = number(gettext_lazy("Age"), 10.22, default=None)
    reliability = chance(
        gettext_lazy("Service life at a reliability of"), SERVICE_RELIABILITY, default=SERVICE_RELIABILITY
    )


class LawFound(Found):
    scale = result(gettext_lazy("Scale"))
    reliability_at_age = probability(gettext_lazy("Reliability at that age"))
    hazard_at_age = result(gettext_lazy("Hazard at that age"))
    b10 = result(gettext_lazy("B10: one in ten has failed by"))
    service_life = result(gettext_lazy("Service life"))
    mean_life = result(gettext_lazy("Mean life"))


class LivesGiven(ReliabilityQuestion, Given):
    lives = table(
        gettext_lazy("Lives"), "time,status\n3600,1\n4000,1\n2500,1\n4800,1\n5500,1\n3000,0", help_text=LIVES_HELP
    )


class LivesFound(Found):
    analysis = AnalysisSerializer()


class TrendGiven(Given):
    events = table(
        gettext_lazy("Failures"),
        "unit,time,event\nA,2100,1\nA,3400,1\nA,3900,1\nA,4200,0\nB,2800,1\nB,3700,1\nB,4100,1\nB,4300,1\nB,4400,0",
        help_text=gettext_lazy("Each machine's age at each failure (event 1), and at the end of its record (event 0)."),
    )


class TrendFound(Found):
    trend = TrendSerializer()


@calculator(
    "weibull",
    GROUP,
    gettext_lazy("Read a Weibull law"),
    LawGiven,
    LawFound,
    method=gettext_lazy(
        "R(t) = exp(−(t ÷ scale)^shape), in any unit of age. The Reșița thesis writes exp(−λt^shape), whose scale "
        "is λ^(−1/shape). The example is its furnace top, in thousands of hours."
    ),
)
def law(
    shape: float, scale: float | None, coefficient: float | None, age: float | None, reliability: float
) -> dict[str, Any]:
    if (scale is None) == (coefficient is None):
        raise Refused(Problem("scale", _("Give either the scale or λ.")))
    scale = scale or math.exp(min(100, -math.log(coefficient or 1) / shape))
    if not TINY <= scale <= HUGE:
        raise Refused(Problem("coefficient", _("With this shape, that gives an absurd scale.")))
    life = weibull.life_at(reliability, shape, scale)
    return {
        "conclusion": _("Reliability falls to %(reliability)s at an age of %(age)s.")
        % {"reliability": text.exact(reliability, 6), "age": text.figure(life, 4)},
        "scale": scale,
        "reliability_at_age": age and weibull.survival(age, shape, scale),
        "hazard_at_age": age and charts.weibull_hazard(age, shape, scale),
        "b10": weibull.life_at(0.9, shape, scale),
        "service_life": life,
        "mean_life": weibull.mean_life(shape, scale),
        "chart": charts.law_chart(shape, scale),
    }


@calculator(
    "life-data",
    GROUP,
    gettext_lazy("Fit lives or a survival table"),
    LivesGiven,
    LivesFound,
    template="reliability/life_data.html",
    method=gettext_lazy(
        "The same analysis as on a part's page, in any unit of age. To keep it, or to upload a file, make a study."
    ),
)
def life_data(lives: str, reliability: float) -> dict[str, Any]:
    try:
        analysis = analyse(read_pasted_lives(lives), reliability=reliability)
    except FileProblem as error:
        raise Refused(Problem("lives", str(error))) from error
    unit = pgettext("unit of age", "units")
    return {
        "unit": unit,
        "conclusion": f"{PartEstimate.Pattern(analysis.pattern).label}. {retell(analysis.fit.reason)}".strip(),
        "analysis": analysis,
        "charts": charts.analysis_charts(analysis, unit),
    }


@calculator(
    "trend",
    GROUP,
    gettext_lazy("Is a repairable machine getting worse?"),
    TrendGiven,
    TrendFound,
    template="reliability/trend_page.html",
    method=gettext_lazy(
        "The mean cumulative count of failures, the Laplace test against a steady rate, and the power law, which "
        "expects (t ÷ scale)^shape failures by age t."
    ),
)
def repairable(events: str) -> dict[str, Any]:
    try:
        found = trend(read_histories(events))
    except FileProblem as error:
        raise Refused(Problem("events", str(error))) from error
    return {
        "conclusion": str(TRENDS[found.direction]),
        "trend": found,
        "chart": charts.trend_chart(found, pgettext("unit of age", "units")),
    }
