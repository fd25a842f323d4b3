import math
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext, pgettext_lazy

from core import text
from core.calculators.fields import NumberList, chance, number, probability, result, whole, word
from core.calculators.registry import Found, Given, calculator
from core.errors import Problem, Refused
from reliability.stats import systems
from reliability.stats.rates import failure_rate, least_mtbf

GROUP = gettext_lazy("Failure rate and systems")
VERDICTS = {
    "met": pgettext_lazy("requirement", "met"),
    "missed": pgettext_lazy("requirement", "missed"),
    "not shown yet": pgettext_lazy("requirement", "not shown yet"),
}


class RateGiven(Given):
    failures = whole(gettext_lazy("Failures"), 39)
    hours = number(gettext_lazy("Operating hours, all machines together"), 28909.8)
    confidence = number(gettext_lazy("Confidence"), 0.9, 0.5, 0.9999, default=0.9)
    mission_hours = number(gettext_lazy("Mission, hours"), 600, default=None)
    required_reliability = chance(gettext_lazy("Required reliability over the mission"), 0.75, default=None)


class RateFound(Found):
    rate = result(gettext_lazy("λ, per hour"))
    rate_lower = result(gettext_lazy("λ, lower bound (two-sided)"))
    rate_upper = result(gettext_lazy("λ, upper bound (two-sided)"))
    mtbf_hours = result("MTBF, h")
    mtbf_lower_hours = result(gettext_lazy("MTBF is at least (one-sided), h"))
    reliability = probability(gettext_lazy("Reliability over the mission"))
    reliability_lower = probability(gettext_lazy("Its lower bound"))
    reliability_upper = probability(gettext_lazy("Its upper bound"))
    verdict = word(gettext_lazy("Requirement"))


class RequirementGiven(Given):
    reliability = chance(gettext_lazy("Required reliability"), 0.75)
    hours = number(gettext_lazy("Over a mission of, hours"), 600)


class RequirementFound(Found):
    rate = result(gettext_lazy("Highest λ, per hour"))
    mtbf_hours = result(gettext_lazy("Least MTBF, h"), lambda value: text.figure(value, 5))


class SystemGiven(Given):
    reliabilities = NumberList(gettext_lazy("Reliability of each block"), "0.78 0.86 0.86 0.81", 0, 1)
    needed = whole(
        gettext_lazy("Blocks that must work"),
        None,
        1,
        default=None,
        help_text=gettext_lazy("Empty: all, in series. 1: in parallel."),
    )
    spares = whole(gettext_lazy("Spare assemblies"), 1, 0, 1000, default=0)
    operation = number(gettext_lazy("Chance that it is operated correctly"), None, 0, 1, default=1)
    repair = number(gettext_lazy("Chance that it is repaired correctly"), None, 0, 1, default=1)


class SystemFound(Found):
    reliability = probability(gettext_lazy("Reliability of the blocks together"))
    with_spares = probability(gettext_lazy("With the spare assemblies"))
    operational = probability(gettext_lazy("Operational reliability"))


@calculator(
    "failure-rate",
    GROUP,
    gettext_lazy("Failure rate, MTBF and their bounds"),
    RateGiven,
    RateFound,
    method=gettext_lazy(
        "λ is failures ÷ hours, with χ² bounds. The one-sided bound on MTBF, 2T ÷ χ²(2r + 2), also holds with no "
        "failures. The example is the fleet of M503A-2 diesels."
    ),
)
def rate(
    failures: int, hours: float, confidence: float, mission_hours: float | None, required_reliability: float | None
) -> dict[str, Any]:
    if required_reliability and not mission_hours:
        raise Refused(Problem("mission_hours", _("A requirement needs its mission.")))
    found, least = failure_rate(failures, hours, confidence=confidence), least_mtbf(failures, hours, confidence)
    answer: dict[str, Any] = {
        "conclusion": _("The MTBF is at least %(hours)s h, at %(confidence)s %% confidence.")
        % {"hours": text.figure(least), "confidence": text.exact(100 * confidence)},
        "rate": found.observed,
        "rate_lower": found.lower,
        "rate_upper": found.upper,
        "mtbf_hours": hours / failures if failures else None,
        "mtbf_lower_hours": least,
    }
    if mission_hours:
        bounds = (found.lower or 0, found.upper or 0)
        mission = systems.mission(
            lambda time: math.exp(-time * failures / hours), mission_hours, failures / hours, bounds
        )
        answer |= {"reliability": mission.reliability, "reliability_lower": mission.lower}
        answer |= {"reliability_upper": mission.upper}
        if required_reliability:
            verdict = answer["verdict"] = VERDICTS[mission.against(required_reliability)]
            answer["conclusion"] += " " + _("The requirement is %(verdict)s.") % {"verdict": verdict}
    return answer


@calculator(
    "requirement",
    GROUP,
    gettext_lazy("The failure rate that a requirement allows"),
    RequirementGiven,
    RequirementFound,
    method=gettext_lazy("At a constant rate, R = e^−λt, so λ = −ln R ÷ t."),
)
def requirement(reliability: float, hours: float) -> dict[str, Any]:
    allowed = systems.required_rate(reliability, hours)
    conclusion = _("The MTBF must be at least %(hours)s h.") % {"hours": text.figure(1 / allowed, 4)}
    return {"conclusion": conclusion, "rate": allowed, "mtbf_hours": 1 / allowed}


@calculator(
    "system",
    GROUP,
    gettext_lazy("Blocks in series, in parallel or k out of n"),
    SystemGiven,
    SystemFound,
    method=gettext_lazy(
        "Blocks fail independently. With R spare assemblies, P becomes 1 − (1 − P)^(1+R). Operational reliability "
        "is that times the chances of correct operation and repair. The example is the Reșița charging machine's "
        "four mechanisms."
    ),
)
def system(
    reliabilities: list[float], needed: int | None, spares: int, operation: float, repair: float
) -> dict[str, Any]:
    if needed and needed > len(reliabilities):
        only = ngettext("There is only %(count)s block.", "There are only %(count)s blocks.", len(reliabilities))
        raise Refused(Problem("needed", only % {"count": len(reliabilities)}))
    together = systems.at_least(needed, reliabilities)
    with_spares = systems.alike(together, 1 + spares, 1)
    operational = with_spares * operation * repair
    conclusion = _("It gets through with a probability of %(chance)s.") % {"chance": text.probability(operational)}
    return {"conclusion": conclusion, "reliability": together, "with_spares": with_spares, "operational": operational}
