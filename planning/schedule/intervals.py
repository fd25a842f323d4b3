"""At what age the plan replaces a part, and why."""

import math
from dataclasses import dataclass
from typing import Literal

from core.kept import kept
from planning.schedule.replacement import Economics
from reliability.stats import weibull
from reliability.stats.analysis import SERVICE_RELIABILITY

# A fit is trusted this far past the oldest age that anyone has seen, so that an interval lengthens step by step.
REACH = 1.5
# A catalogue life is given up for running to failure only once this share fails by the oldest age seen.
LEAST_FAILED = 0.15


@dataclass(frozen=True)
class Evidence:
    pattern: str
    shape: float | None
    scale: float | None
    oldest_hours: float


@dataclass(frozen=True)
class Interval:
    hours: float | None  # None: run to failure
    basis: Literal["fitted", "catalogue", "failure"]
    reason: str


def replacement_interval(
    evidence: Evidence, *, costs: tuple[float, float] | None, catalogue_hours: float | None
) -> Interval:
    """`costs` are those of a planned replacement and of a failure, where both are known."""
    if evidence.pattern in ("random", "early"):
        return _without_wear(evidence, catalogue_hours)
    if evidence.pattern != "wear-out" or evidence.shape is None or evidence.scale is None:
        if catalogue_hours:
            return Interval(catalogue_hours, "catalogue", kept("The cards do not yet show how it ages."))
        return Interval(None, "failure", kept("It has no catalogue life, and the cards do not yet show how it ages."))
    if costs:
        age, reason = Economics(evidence.shape, evidence.scale, *costs).best_age()
        reason = reason or kept("It wears out, and this age gives the least cost a running hour.")
    else:
        age = weibull.life_at(SERVICE_RELIABILITY, evidence.shape, evidence.scale)
        reason = kept(
            "It wears out. Its costs are not known, so this is the age at {number} reliability.",
            number=SERVICE_RELIABILITY,
        )
    furthest = max(REACH * evidence.oldest_hours, catalogue_hours or 0)
    if age and age > furthest:
        age, reason = (
            furthest,
            kept("It wears out, at an age that none has reached yet; this is as far as the cards tell."),
        )
    return Interval(age and _rounded(age), "fitted", reason)


def _without_wear(evidence: Evidence, catalogue_hours: float | None) -> Interval:
    """A part that is always changed young may yet wear out at an age that none has reached."""
    shape, scale, oldest = evidence.shape, evidence.scale, evidence.oldest_hours
    if catalogue_hours and shape and scale and weibull.survival(oldest, shape, scale) > 1 - LEAST_FAILED:
        reason = kept("It shows no wear so far, but none has grown old. Lengthen its interval step by step.")
        return Interval(max(catalogue_hours, _rounded(REACH * oldest)), "fitted", reason)
    if evidence.pattern == "random":
        return Interval(None, "fitted", kept("It fails at random, so a new one is no safer than the old."))
    return Interval(None, "fitted", kept("It fails early, so a new one is less safe than the old."))


def _rounded(age: float) -> float:
    """Two digits are all that a fit can promise, and they keep the plan from shifting with every reading."""
    return round(age, 1 - math.floor(math.log10(age)))
