"""The two-parameter Weibull life distribution, R(t) = exp(−(t ÷ scale)^shape): fitting it and reading it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Self, overload

import numpy as np
from scipy import special

from reliability.stats.batch import Batch
from reliability.stats.limits import REASONS, Outcome
from reliability.stats.mle import estimate
from reliability.stats.samples import Floats, Intervals, Lives

Pattern = Literal["wear-out", "random", "early", "unknown"]


@dataclass(frozen=True)
class WeibullFit:
    """With no finite estimate every figure is None and `reason` says why. A bound that does not exist is None."""

    shape: float | None
    scale: float | None
    log_likelihood: float | None
    shape_lower: float | None
    shape_upper: float | None
    failures: int
    suspensions: int
    reason: str = ""

    @classmethod
    def without_estimate(cls, data: Lives | Intervals, outcome: Outcome) -> Self:
        return cls(None, None, None, None, None, data.failures, data.suspensions, REASONS[outcome])


def fit(lives: Lives, confidence: float = 0.9) -> WeibullFit:
    """Maximum likelihood with suspensions, counts, late entry and masked failures.

    The shape and scale are the plain estimates. The bounds are two-sided likelihood-ratio bounds (Meeker and Escobar,
    Statistical Methods for Reliability Data, ch. 8), with the small-sample cut-offs of `cutoffs.critical_roots`.
    """
    return fit_many([lives], confidence)[0]


def fit_many(samples: Sequence[Lives], confidence: float = 0.9) -> list[WeibullFit]:
    """What `fit` gives for each sample, solved in one vectorised pass."""
    if not samples:
        return []
    found = estimate(Batch.of(samples), confidence)
    columns = (found.shape, found.scale, found.log_likelihood, found.shape_lower, found.shape_upper)
    shape, scale, log_likelihood, lower, upper = map(_none_for_nan, columns)
    failures, suspensions = found.failures.tolist(), found.suspensions.tolist()
    reasons = [REASONS[outcome] for outcome in found.outcome.tolist()]
    return list(map(WeibullFit, shape, scale, log_likelihood, lower, upper, failures, suspensions, reasons))


def _none_for_nan(column: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in column.tolist()]


def pattern(fit: WeibullFit) -> Pattern:
    """What the bounds prove. Random needs bounds tight enough to rule out a marked trend either way."""
    lower = fit.shape_lower or 0.0
    upper = fit.shape_upper or math.inf
    if lower > 1:
        return "wear-out"
    if upper < 1:
        return "early"
    return "random" if lower > 0.5 and upper < 2 else "unknown"


@overload
def survival(t: float, shape: float, scale: float) -> float: ...
@overload
def survival(t: Floats | Sequence[float], shape: float, scale: float) -> Floats: ...
def survival(t: float | Floats | Sequence[float], shape: float, scale: float) -> float | Floats:
    """The share of parts that outlive age `t`."""
    share = np.exp(-_cumulative_hazard(t, shape, scale))
    return share if share.ndim else float(share)


def life_at(reliability: float, shape: float, scale: float) -> float:
    """The age that the share `reliability` of parts outlive: 0.9 gives the B10 life."""
    if not 0 < reliability <= 1:
        raise ValueError("The reliability must be above 0 and at most 1.")
    return scale * math.pow(abs(math.log(reliability)), 1 / shape)


def mean_life(shape: float, scale: float) -> float:
    return scale * float(special.gamma(1 + 1 / shape))


def mean_life_until(age: float, shape: float, scale: float) -> float:
    """The mean time in service of a part replaced at failure or at `age`: the integral of R from 0 to `age`."""
    hazard = float(_cumulative_hazard(age, shape, scale))
    if hazard < 1:
        # Kummer's form of the same integral, which holds where the hazard or the incomplete gamma underflows.
        return age * math.exp(-hazard) * float(special.hyp1f1(1, 1 + 1 / shape, hazard))
    return mean_life(shape, scale) * float(special.gammainc(1 / shape, hazard))


def _cumulative_hazard(t: float | Floats | Sequence[float], shape: float, scale: float) -> Floats:
    with np.errstate(over="ignore"):
        return np.asarray((np.maximum(t, 0.0) / scale) ** shape)
