"""Weibull fits by a straight line on probability paper. They give no bounds; decisions rest on maximum likelihood."""

import math

import numpy as np

from reliability.stats.batch import starts_of
from reliability.stats.kaplan_meier import kaplan_meier
from reliability.stats.likelihood import log_likelihood
from reliability.stats.limits import Outcome, judge_one
from reliability.stats.samples import Floats, Intervals, Ints, Lives
from reliability.stats.weibull import WeibullFit

_MAX_POINTS_PER_ROW = 2000


def fit_ranks(lives: Lives) -> WeibullFit:
    """Median-rank regression of ln time on rank (Abernethy, The New Weibull Handbook, ch. 2).

    Ranks are adjusted for suspensions by Johnson's method and turned into probabilities by Benard's approximation.
    Raises ValueError for late entry and for masked failures, which have no rank.
    """
    if lives.entry[lives.count > 0].any():
        raise ValueError("Rank regression cannot use late entry: it needs every part watched from new. Use mle.")
    if lives.masked:
        raise ValueError("Rank regression cannot use failures whose age is not known. Use mle.")
    times, reliability, weights = _median_ranks(lives)
    x, y = np.log(times), np.log(-np.log(reliability))
    if np.unique(x).size < 2:
        return _without_line(lives)
    return _from_line(lives, 1 / _slope(y, x, weights), x, y, weights)


def fit_survival_ls(data: Intervals | Lives) -> WeibullFit:
    """Least squares of ln ln(1 ÷ P) on ln t, P being the share that outlives t (Sichitiu, ch. 5).

    P is the Kaplan-Meier estimate, at each failure time or at the end of each interval with failures. A point with no
    survivors lies off the paper and is left out. Raises ValueError for intervals that overlap.
    """
    curve = kaplan_meier(data if isinstance(data, Lives) else _life_table(data))
    on_paper = (curve.survival > 0) & (curve.survival < 1)
    x, y = np.log(curve.times[on_paper]), np.log(-np.log(curve.survival[on_paper]))
    if np.unique(x).size < 2:
        return _without_line(data)
    weights = np.ones(x.size)
    return _from_line(data, _slope(x, y, weights), x, y, weights)


def _median_ranks(lives: Lives) -> tuple[Floats, Floats, Floats]:
    """The time and reliability of each plotted point, and the number of failures that it stands for."""
    order = np.lexsort((~lives.failed, lives.time))
    count = lives.count[order].astype(np.float64)
    parts = count.sum()
    remaining = parts - count.cumsum() + count
    failed = lives.failed[order] & (count > 0)
    count, remaining = count[failed], remaining[failed]
    # Johnson's step is (parts + 1 − previous rank) ÷ (1 + parts remaining), and is the same all through a tie.
    kept = (remaining + 1 - count) / (remaining + 1)
    headroom = (parts + 1) * np.cumprod(np.append(1.0, kept))[:-1]
    row, place, weights = _spread(count)
    from_top = headroom[row] * (remaining[row] + 1 - place) / (remaining[row] + 1)
    return lives.time[order][failed][row], (from_top - 0.3) / (parts + 0.4), weights


def _spread(count: Floats) -> tuple[Ints, Floats, Floats]:
    """Each point's row, its place within the row's tied failures, and its weight.

    Up to a thousand ties get a point each. More are merged into runs, which are shortest at the two ends, where the
    paper's scale bends most.
    """
    runs = np.minimum(2 * count, _MAX_POINTS_PER_ROW).astype(np.int64)
    row = np.arange(count.size).repeat(runs)
    run = np.arange(row.size) - starts_of(runs)[row]
    first, last = (np.rint(count[row] * np.sin(np.pi / 2 * edge / runs[row]) ** 2) for edge in (run, run + 1))
    filled = last > first
    return row[filled], (first + 1 + last)[filled] / 2, (last - first)[filled]


def _life_table(data: Intervals) -> Lives:
    """Failures placed at the end of their interval, which is when a life table counts them."""
    failed = np.isfinite(data.upper)
    spans = np.unique(np.column_stack([data.lower, data.upper])[failed & (data.count > 0)], axis=0)
    if (spans[1:, 0] < spans[:-1, 1]).any():
        raise ValueError("Least squares on survival cannot use intervals that overlap. Use mle.")
    time = np.where(failed, data.upper, data.lower)
    return Lives.of(time[time > 0], failed[time > 0], data.count[time > 0])


def _slope(x: Floats, y: Floats, weights: Floats) -> float:
    """Of y regressed on x."""
    dx, dy = x - np.average(x, weights=weights), y - np.average(y, weights=weights)
    return float((weights * dx) @ dy / ((weights * dx) @ dx))


def _without_line(data: Lives | Intervals) -> WeibullFit:
    return WeibullFit.without_estimate(data, Outcome.TOO_FEW_POINTS if data.failures else Outcome.NO_FAILURES)


def _from_line(data: Lives | Intervals, shape: float, x: Floats, y: Floats, weights: Floats) -> WeibullFit:
    """The fit whose line, y = shape·(x − ln scale), passes through the centre of the points."""
    log_scale = float(np.average(x - y / shape, weights=weights))
    if outcome := judge_one(shape, log_scale, data.longest):
        return WeibullFit.without_estimate(data, outcome)
    value = log_likelihood(data, shape, log_scale)
    finite = value if math.isfinite(value) else None
    return WeibullFit(shape, math.exp(log_scale), finite, None, None, data.failures, data.suspensions)
