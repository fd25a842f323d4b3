"""Weibull fits by a straight line on probability paper. They give no bounds; decisions rest on maximum likelihood."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from core.kept import kept
from reliability.stats.batch import starts_of
from reliability.stats.kaplan_meier import kaplan_meier, life_table
from reliability.stats.likelihood import log_likelihood
from reliability.stats.limits import Outcome, judge_one
from reliability.stats.samples import Floats, Intervals, Ints, Lives
from reliability.stats.weibull import WeibullFit

_MAX_POINTS_PER_ROW = 2000


@dataclass(frozen=True, eq=False)
class Ranks:
    """The failed rows by rising time, among `parts` that were all watched from new."""

    time: Floats
    count: Floats
    remaining: Floats  # parts, this row's included
    headroom: Floats  # parts + 1 − the previous rank
    parts: float

    @classmethod
    def of(cls, lives: Lives) -> Self:
        order = np.lexsort((~lives.failed, lives.time))
        count = lives.count[order].astype(np.float64)
        parts = float(count.sum())
        remaining = parts - count.cumsum() + count
        failed = lives.failed[order] & (count > 0)
        count, remaining = count[failed], remaining[failed]
        # Johnson's step is (parts + 1 − previous rank) ÷ (1 + parts remaining), and is the same all through a tie.
        kept = (remaining + 1 - count) / (remaining + 1)
        headroom = (parts + 1) * np.cumprod(np.append(1.0, kept))[:-1]
        return cls(lives.time[order][failed], count, remaining, headroom, parts)

    def reliability(self, row: Ints, place: Floats) -> Floats:
        """One less Benard's median rank, for the failure at `place`, from 1, among those tied in `row`."""
        from_top = self.headroom[row] * (self.remaining[row] + 1 - place) / (self.remaining[row] + 1)
        return (from_top - 0.3) / (self.parts + 0.4)


def fit_ranks(lives: Lives) -> WeibullFit:
    """Median-rank regression of ln time on rank (Abernethy, The New Weibull Handbook, ch. 2).

    Ranks are adjusted for suspensions by Johnson's method and turned into probabilities by Benard's approximation.
    Raises ValueError for late entry and for masked failures, which have no rank.
    """
    if lives.entry[lives.count > 0].any():
        raise ValueError(kept("Rank regression cannot use late entry: it needs every part watched from new. Use mle."))
    if lives.masked:
        raise ValueError(kept("Rank regression cannot use failures whose age is not known. Use mle."))
    ranks = Ranks.of(lives)
    row, place, weights = _spread(ranks.count)
    x, y = np.log(ranks.time[row]), np.log(-np.log(ranks.reliability(row, place)))
    if np.unique(x).size < 2:
        return _without_line(lives)
    return _from_line(lives, 1 / _slope(y, x, weights), x, y, weights)


def fit_survival_ls(data: Intervals | Lives) -> WeibullFit:
    """Least squares of ln ln(1 ÷ P) on ln t, P being the share that outlives t (Sichitiu, ch. 5).

    P is the Kaplan-Meier estimate, at each failure time or at the end of each interval with failures. A point with no
    survivors lies off the paper and is left out. Raises ValueError for intervals that overlap.
    """
    lives = data if isinstance(data, Lives) else life_table(data)
    if lives is None:
        raise ValueError(kept("Least squares on survival cannot use intervals that overlap. Use mle."))
    curve = kaplan_meier(lives)
    on_paper = (curve.survival > 0) & (curve.survival < 1)
    x, y = np.log(curve.times[on_paper]), np.log(-np.log(curve.survival[on_paper]))
    if np.unique(x).size < 2:
        return _without_line(data)
    weights = np.ones(x.size)
    return _from_line(data, _slope(x, y, weights), x, y, weights)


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
