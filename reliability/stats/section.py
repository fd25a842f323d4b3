"""The Weibull likelihood cut at one shape, and the range of shapes that the data allow."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import optimize, special

from reliability.stats.evidence import Evidence, total
from reliability.stats.limits import MAX_SHAPE, MIN_SHAPE
from reliability.stats.samples import Floats

_NEWTON_ROUNDS = 100
# Beyond these log hazards, the chance of failing is the hazard itself, or 1, to the last digit.
_LOG_NEGLIGIBLE, _LOG_CERTAIN = -40.0, 4.0


class Section:
    """The log-likelihood as a function of the level, where ln H(age) = level + shape × ln age. It is concave.

    The evidence must hold a failure and some running time before `best_level`, `peak` or `levels_at` is read.
    """

    def __init__(self, evidence: Evidence, shape: float) -> None:
        self.log_exposure = _log_sum(evidence.survived.log_hazard(shape), evidence.survived.count)
        self._timed = evidence.timed_failures
        # What the timed failures add at level zero.
        self.log_rates = (
            self._timed * math.log(shape)
            + (shape - 1) * total(evidence.failed_count, evidence.failed_at)
            + evidence.masked.log_likelihood((shape - 1) * evidence.masked.ages)
        )
        self._log_within = evidence.failed_within.log_hazard(shape)
        self._count = evidence.failed_within.count
        self._failures = self._timed + float(self._count.sum())

    @cached_property
    def best_level(self) -> float:
        """Where the hazard met equals the failures, each interval's counting for between 1 − its hazard and 1."""
        high = math.log(self._failures) - self.log_exposure
        if not self._count.size:
            return high
        low = math.log(self._failures) - np.logaddexp(self.log_exposure, _log_sum(self._log_within, self._count))
        return float(optimize.brentq(lambda level: self._at(level)[1], low - 0.01, high + 0.01, xtol=1e-9, maxiter=500))

    @cached_property
    def peak(self) -> float:
        return self._at(self.best_level)[0]

    def levels_at(self, floor: float) -> tuple[float, float]:
        """The levels below and above the best at which the log-likelihood has fallen to `floor`."""
        if self.peak - floor < 1e-9:
            return self.best_level, self.best_level
        guess = math.sqrt(2 * (self.peak - floor) / self._failures)
        return self._descend(self.best_level - guess, floor), self._descend(self.best_level + guess, floor)

    def _descend(self, level: float, floor: float) -> float:
        """Newton's method, which on a concave curve stays on its side of the peak."""
        # The hazard met alone puts the log-likelihood below any floor from here up.
        ceiling = math.log(10 * (self._failures + self.peak - floor)) - self.log_exposure
        for _ in range(_NEWTON_ROUNDS):
            value, slope = self._at(level)
            if not slope:
                break
            step = (floor - value) / slope
            level = min(level + step, ceiling)
            if abs(value - floor) < 1e-4:
                break
        return level

    def _at(self, level: float) -> tuple[float, float]:
        """The log-likelihood and its slope."""
        met = math.exp(level + self.log_exposure)
        value, slope = self.log_rates + self._timed * level - met, self._timed - met
        if not self._count.size:
            return value, slope
        log_hazard = level + self._log_within
        hazard = np.exp(np.minimum(np.maximum(log_hazard, _LOG_NEGLIGIBLE), _LOG_CERTAIN))
        chance = -np.expm1(-hazard)
        log_chance = np.log(chance) + np.minimum(log_hazard - _LOG_NEGLIGIBLE, 0)
        return value + total(self._count, log_chance), slope + total(self._count, hazard / chance - hazard)


def allowed_fall(failures: int, fitted: int, confidence: float) -> float:
    """How far the log-likelihood may fall within two-sided bounds, with `fitted` scales in the model.

    Half the χ² quantile is too little with few failures. This is the fall at which the likelihood ratio for the means
    of a normal sample is Student's exact test; it tends to the χ² value as the failures grow.
    """
    freedom = max(failures - fitted, 1)
    return (freedom + fitted) / 2 * math.log1p(special.stdtrit(freedom, (1 - confidence) / 2) ** 2 / freedom)


def chance_of_fall(fall: float, failures: int, fitted: int) -> float:
    """The p-value that agrees with `allowed_fall`."""
    freedom = max(failures - fitted, 1)
    return float(special.betainc(freedom / 2, 0.5, math.exp(-2 * fall / (freedom + fitted))))


def log_shapes_within(profile: Callable[[float], float], shape: float, fall: float) -> tuple[float, float]:
    """The range of ln shape over which `profile` is within `fall` of its value at the best `shape`."""
    peak = profile(shape)

    def excess(log_shape: float) -> float:
        """A root of the fall is nearly straight, and so is quick to solve."""
        return math.asinh(math.sqrt(max(peak - profile(math.exp(log_shape)), 0) / fall)) - math.asinh(1)

    def end(limit: float) -> float:
        return limit if excess(limit) <= 0 else float(optimize.brentq(excess, math.log(shape), limit, xtol=1e-9))

    return end(math.log(MIN_SHAPE)), end(math.log(MAX_SHAPE))


def _log_sum(logs: Floats, count: Floats) -> float:
    if not logs.size:
        return -math.inf
    top = float(logs.max())
    return top + math.log(total(count, np.exp(np.maximum(logs - top, -700))))
