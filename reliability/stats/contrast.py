"""Whether parts last longer after a change than before it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from scipy import optimize, special

from core.kept import kept
from reliability.stats.cutoffs import check_confidence
from reliability.stats.evidence import LOG_REACH, Evidence
from reliability.stats.limits import MAX_SHAPE, MIN_SHAPE
from reliability.stats.samples import Lives
from reliability.stats.section import Section, allowed_fall, chance_of_fall, log_shapes_within

Verdict = Literal["better", "worse", "not shown"]

MIN_FAILURES_FOR_SHAPE = 5
# The search reaches past the limits, so that a shape beyond them is seen to be so.
_LOG_SHAPES = (math.log(MIN_SHAPE) - 0.1, math.log(MAX_SHAPE) + 0.1)
_FLATTERS = kept("If these parts wear out, that flatters the younger ones.")
_NO_TIME_BEFORE = kept("No running time was observed before the change, so there is nothing to compare.")
_NO_TIME_AFTER = kept("No running time was observed after the change, so there is nothing to compare.")


@dataclass(frozen=True)
class Contrast:
    """`life_ratio` is the characteristic life after ÷ before. `p_value` is two-sided, against no change.

    `reason` says why a figure is None, or why the shape is taken as 1. The figures that are given stand all the same.
    """

    life_ratio: float | None
    lower: float | None
    upper: float | None
    p_value: float | None
    shape: float | None
    verdict: Verdict
    reason: str = ""


def contrast(before: Lives, after: Lives, confidence: float = 0.9) -> Contrast:
    """Two Weibull laws with one shape, compared by likelihood ratio, with two-sided bounds.

    With few failures, or no common shape, the failure rates are taken as constant. The failures then split between
    the sides by a binomial law, which gives an exact test and Clopper-Pearson bounds.
    """
    check_confidence(confidence)
    for reason, lives in ((_NO_TIME_BEFORE, before), (_NO_TIME_AFTER, after)):
        if not ((lives.entry < lives.time) & (lives.count > 0)).any():
            return _nothing(reason)
    if not before.failures and not after.failures:
        return _nothing(kept("There are no failures before or after the change, so there is nothing to compare."))
    pair = _Pair(before, after)
    if pair.failures < MIN_FAILURES_FOR_SHAPE:
        note = kept("There are too few failures to fit a shape, so the failure rates are taken as constant.")
    elif MIN_SHAPE < (shape := pair.best_shape()) < MAX_SHAPE:
        return _judged(pair, _by_likelihood(pair, shape, confidence), confidence, "")
    else:
        note = kept("No common shape can be fitted, so the failure rates are taken as constant.")
    return _judged(pair, _by_binomial(pair, confidence), confidence, f"{note} {_FLATTERS}")


@dataclass(frozen=True)
class _Finding:
    """The ratio and its bounds are logs, and may be infinite."""

    ratio: float
    lower: float
    upper: float
    p_value: float
    shape: float


class _Pair:
    """At a given shape, the scales touch the likelihood only through the odds that a failure falls after the change.

    ln odds = tilt − shape × ln life ratio, where the tilt is ln(exposure after ÷ exposure before) in age^shape.
    """

    def __init__(self, before: Lives, after: Lives) -> None:
        unit = max(before.longest, after.longest)
        self._sides = Evidence.of(before, unit), Evidence.of(after, unit)
        self.before, self.after = before.failures, after.failures
        self.failures = self.before + self.after
        self.best_log_odds = _log(self.after) - _log(self.before)
        self._best_split = sum(special.xlogy(count, count / self.failures) for count in (self.before, self.after))

    def at(self, shape: float) -> tuple[float, float]:
        """The log-likelihood at the best two scales, less a constant, and the tilt."""
        before, after = (Section(side, shape) for side in self._sides)
        exposure = self.before * before.log_exposure + self.after * after.log_exposure
        return before.log_rates + after.log_rates - exposure, after.log_exposure - before.log_exposure

    def fall(self, log_odds: float) -> float:
        """What the log-likelihood loses at other odds than the best."""
        split = self.after * special.log_expit(log_odds) + self.before * special.log_expit(-log_odds)
        return float(self._best_split - split)

    def best_shape(self) -> float:
        return math.exp(_least(lambda shape: -self.at(shape)[0], _LOG_SHAPES)[0])

    def unchanged(self) -> float:
        """The best log-likelihood with one scale for both sides."""

        def loss(shape: float) -> float:
            value, tilt = self.at(shape)
            return self.fall(tilt) - value

        return -_least(loss, _LOG_SHAPES)[1]

    def log_odds_at(self, fall: float, sign: int) -> float:
        """The greatest (`sign` 1) or least (−1) log odds that lose no more than `fall`."""
        fall = max(fall, 1e-12)
        if math.isinf(self.best_log_odds):
            each = fall / self.failures
            return sign * (each + math.log(-math.expm1(-each)))
        if self.fall(self.best_log_odds) >= fall:
            return self.best_log_odds
        far = self.best_log_odds + sign * (fall + 40)
        return float(optimize.brentq(lambda log_odds: self.fall(log_odds) - fall, self.best_log_odds, far))


def _by_likelihood(pair: _Pair, shape: float, confidence: float) -> _Finding:
    peak, tilt = pair.at(shape)
    gain = max(peak - pair.unchanged(), 0)
    if pair.before and pair.after:
        fall, p_value = allowed_fall(pair.failures, 2, confidence), chance_of_fall(gain, pair.failures, 2)
    else:
        # The usual cut-off would call a change proved by no failure where 1.4 were due. At a known shape the
        # likelihood ratio is itself the exact chance that every failure falls on one side, so it is read as that.
        fall, p_value = -math.log((1 - confidence) / 2), min(2 * math.exp(-gain), 1.0)
    log_shapes = log_shapes_within(lambda other: pair.at(other)[0], shape, fall)

    def bound(sign: int) -> float:
        def signed_log_ratio(other: float) -> float:
            value, other_tilt = pair.at(other)
            return sign * (other_tilt - pair.log_odds_at(fall - (peak - value), sign)) / other

        return sign * _least(signed_log_ratio, log_shapes)[1]

    lower, upper = bound(1) if pair.before else -math.inf, bound(-1) if pair.after else math.inf
    return _Finding((tilt - pair.best_log_odds) / shape, lower, upper, p_value, shape)


def _by_binomial(pair: _Pair, confidence: float) -> _Finding:
    tilt, tail = pair.at(1.0)[1], (1 - confidence) / 2

    def least_log_odds(own: int, other: int) -> float:
        return float(special.logit(special.betaincinv(own, other + 1, tail))) if own else -math.inf

    def chance_of_so_many(own: int, other: int, log_odds: float) -> float:
        return float(special.betainc(own, other + 1, special.expit(log_odds))) if own else 1.0

    lower, upper = tilt + least_log_odds(pair.before, pair.after), tilt - least_log_odds(pair.after, pair.before)
    chance = min(chance_of_so_many(pair.after, pair.before, tilt), chance_of_so_many(pair.before, pair.after, -tilt))
    return _Finding(tilt - pair.best_log_odds, lower, upper, min(2 * chance, 1.0), 1.0)


def _judged(pair: _Pair, found: _Finding, confidence: float, note: str) -> Contrast:
    ratio, lower, upper = (
        math.exp(log) if abs(log) < LOG_REACH else None for log in (found.ratio, found.lower, found.upper)
    )
    if not pair.after:
        gap = kept("Nothing has failed since the change, so the life ratio can be bounded only from below.")
    elif not pair.before:
        gap = kept("Nothing failed before the change, so the life ratio can be bounded only from above.")
    elif None in (ratio, lower, upper):
        gap = kept("A ratio beyond a million to one means nothing, and is left out.")
    else:
        gap = ""
    verdict: Verdict = "not shown" if found.p_value >= 1 - confidence else "better" if found.ratio > 0 else "worse"
    return Contrast(ratio, lower, upper, found.p_value, found.shape, verdict, f"{note} {gap}".strip())


def _nothing(reason: str) -> Contrast:
    return Contrast(None, None, None, None, None, "not shown", reason)


def _least(loss: Callable[[float], float], log_shapes: tuple[float, float]) -> tuple[float, float]:
    """The ln shape at which `loss` is least, and that loss."""
    found = optimize.minimize_scalar(
        lambda log_shape: loss(math.exp(log_shape)), bounds=log_shapes, method="bounded", options={"xatol": 1e-7}
    )
    return float(found.x), float(found.fun)


def _log(count: int) -> float:
    return math.log(count) if count else -math.inf
