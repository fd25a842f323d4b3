"""Weibull fits for lives known only to lie between inspections."""

import math
from collections.abc import Callable

import numpy as np
from scipy import optimize, special

from reliability.stats.cutoffs import check_confidence, critical_roots
from reliability.stats.likelihood import log_hazard_between, log_likelihood
from reliability.stats.limits import MAX_SHAPE, MIN_SHAPE, Outcome, judge_one
from reliability.stats.samples import Intervals
from reliability.stats.weibull import WeibullFit

_LOG_MIN_SHAPE, _LOG_MAX_SHAPE = math.log(MIN_SHAPE), math.log(MAX_SHAPE)


def fit_intervals(intervals: Intervals, confidence: float = 0.9) -> WeibullFit:
    """Maximum likelihood with left, right and interval censoring, and bounds on the shape as in `weibull.fit`.

    The log-likelihood is concave in the shape and shape × ln scale (Pratt 1981), so one bracketed search for the scale
    inside another for the shape finds the maximum, with no starting guess to go wrong.
    """
    check_confidence(confidence)
    counted = intervals.count > 0
    data = Intervals(intervals.lower[counted], intervals.upper[counted], intervals.count[counted])
    if outcome := _why_unsolvable(data):
        return WeibullFit.without_estimate(data, outcome)

    def profile(log_shape: float) -> float:
        shape = math.exp(log_shape)
        return log_likelihood(data, shape, _best_log_scale(data, shape))

    # The search reaches past the limits, so that a shape beyond them is seen to be so.
    reach = (_LOG_MIN_SHAPE - 0.1, _LOG_MAX_SHAPE + 0.1)
    best = optimize.minimize_scalar(lambda x: -profile(x), bounds=reach, method="bounded", options={"xatol": 1e-8})
    shape, peak = math.exp(best.x), -float(best.fun)
    log_scale = _best_log_scale(data, shape)
    if outcome := judge_one(shape, log_scale, data.longest):
        return WeibullFit.without_estimate(data, outcome)

    lower_root, upper_root = critical_roots(data.failures, confidence)
    lower = _bound(profile, peak - lower_root**2 / 2, best.x, _LOG_MIN_SHAPE)
    upper = _bound(profile, peak - upper_root**2 / 2, best.x, _LOG_MAX_SHAPE)
    return WeibullFit(shape, math.exp(log_scale), peak, lower, upper, data.failures, data.suspensions)


def _why_unsolvable(data: Intervals) -> Outcome | None:
    if not data.failures:
        return Outcome.NO_FAILURES
    if data.lower.max() > data.upper.min():
        return None
    # One age lies in every interval, and no finite shape fits better than all parts failing at that age.
    return Outcome.EQUAL_TIMES if data.lower.min() == data.upper.max() else Outcome.ONE_AGE_FITS_ALL


def _best_log_scale(data: Intervals, shape: float) -> float:
    """Solve for k, the hazard met by all parts up to their lower ends, at which the likelihood stops rising.

    That is where k = exact failures + Σ count·x ÷ (eˣ − 1), x being the hazard within each interval. Each term lies
    between count·(1 − x) and count, which brackets k.
    """
    aged = data.lower > 0
    log_exposure = np.logaddexp.reduce(shape * np.log(data.lower[aged]) + np.log(data.count[aged]))
    spans = (data.lower < data.upper) & np.isfinite(data.upper)
    count = data.count[spans]
    log_share = log_hazard_between(data.lower[spans], data.upper[spans], shape, 0.0) - log_exposure
    failures = data.failures
    exact = failures - count.sum()

    def slope(log_k: float) -> float:
        within = np.exp(np.minimum(log_k + log_share, 700))
        return float(exact + (count / special.exprel(within)).sum() - math.exp(log_k))

    low = math.log(failures / 2) - np.logaddexp.reduce(log_share + np.log(count), initial=0.0)
    log_k = optimize.brentq(slope, low, math.log(2 * failures), maxiter=500)
    return float((log_exposure - log_k) / shape)


def _bound(profile: Callable[[float], float], floor: float, best: float, limit: float) -> float | None:
    """The shape at which the profile falls to `floor`, on the way from `best` to `limit` (both ln shape)."""
    if profile(limit) >= floor:
        return None
    return math.exp(optimize.brentq(lambda log_shape: profile(log_shape) - floor, best, limit, xtol=1e-8))
