import math
from typing import Any

from core import text
from core.calculators.fields import NumberList, chance, number, probability, result, whole, word
from core.calculators.registry import Found, Given, calculator
from core.errors import Problem, Refused
from reliability.stats import systems
from reliability.stats.rates import failure_rate, least_mtbf

GROUP = "Failure rate and systems"


class RateGiven(Given):
    failures = whole("Failures", 39)
    hours = number("Operating hours, all machines together", 28909.8)
    confidence = number("Confidence", 0.9, 0.5, 0.9999, default=0.9)
    mission_hours = number("Mission, hours", 600, default=None)
    required_reliability = chance("Required reliability over the mission", 0.75, default=None)


class RateFound(Found):
    rate = result("λ, per hour")
    rate_lower = result("λ, lower bound (two-sided)")
    rate_upper = result("λ, upper bound (two-sided)")
    mtbf_hours = result("MTBF, h")
    mtbf_lower_hours = result("MTBF is at least (one-sided), h")
    reliability = probability("Reliability over the mission")
    reliability_lower = probability("Its lower bound")
    reliability_upper = probability("Its upper bound")
    verdict = word("Requirement")


class RequirementGiven(Given):
    reliability = chance("Required reliability", 0.75)
    hours = number("Over a mission of, hours", 600)


class RequirementFound(Found):
    rate = result("Highest λ, per hour")
    mtbf_hours = result("Least MTBF, h", lambda value: text.figure(value, 5))


class SystemGiven(Given):
    reliabilities = NumberList("Reliability of each block", "0.78 0.86 0.86 0.81", 0, 1)
    needed = whole("Blocks that must work", None, 1, default=None, help_text="Empty: all, in series. 1: in parallel.")
    spares = whole("Spare assemblies", 1, 0, 1000, default=0)
    operation = number("Chance that it is operated correctly", None, 0, 1, default=1)
    repair = number("Chance that it is repaired correctly", None, 0, 1, default=1)


class SystemFound(Found):
    reliability = probability("Reliability of the blocks together")
    with_spares = probability("With the spare assemblies")
    operational = probability("Operational reliability")


@calculator("failure-rate", GROUP, "Failure rate, MTBF and their bounds", RateGiven, RateFound)
def rate(
    failures: int, hours: float, confidence: float, mission_hours: float | None, required_reliability: float | None
) -> dict[str, Any]:
    """λ is failures ÷ hours, with χ² bounds. The one-sided bound on MTBF, 2T ÷ χ²(2r + 2), also holds with no
    failures. The example is the fleet of M503A-2 diesels."""
    if required_reliability and not mission_hours:
        raise Refused(Problem("mission_hours", "A requirement needs its mission."))
    found, least = failure_rate(failures, hours, confidence=confidence), least_mtbf(failures, hours, confidence)
    answer: dict[str, Any] = {
        "conclusion": f"The MTBF is at least {text.figure(least)} h, at {text.exact(100 * confidence)} % confidence.",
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
            answer["verdict"] = mission.against(required_reliability)
            answer["conclusion"] += f" The requirement is {answer['verdict']}."
    return answer


@calculator("requirement", GROUP, "The failure rate that a requirement allows", RequirementGiven, RequirementFound)
def requirement(reliability: float, hours: float) -> dict[str, Any]:
    """At a constant rate, R = e^−λt, so λ = −ln R ÷ t."""
    allowed = systems.required_rate(reliability, hours)
    conclusion = f"The MTBF must be at least {text.figure(1 / allowed, 4)} h."
    return {"conclusion": conclusion, "rate": allowed, "mtbf_hours": 1 / allowed}


@calculator("system", GROUP, "Blocks in series, in parallel or k out of n", SystemGiven, SystemFound)
def system(
    reliabilities: list[float], needed: int | None, spares: int, operation: float, repair: float
) -> dict[str, Any]:
    """Blocks fail independently. With R spare assemblies, P becomes 1 − (1 − P)^(1+R). Operational reliability is that
    times the chances of correct operation and repair. The example is the Reșița charging machine's four mechanisms."""
    if needed and needed > len(reliabilities):
        raise Refused(Problem("needed", f"There are only {len(reliabilities)} blocks."))
    together = systems.at_least(needed, reliabilities)
    with_spares = systems.alike(together, 1 + spares, 1)
    operational = with_spares * operation * repair
    conclusion = f"It gets through with a probability of {text.probability(operational)}."
    return {"conclusion": conclusion, "reliability": together, "with_spares": with_spares, "operational": operational}
