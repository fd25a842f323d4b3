"""Whether a fitted Weibull law agrees with the failures seen: χ² tests on counts by age."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from core.kept import kept
from reliability.stats.evidence import Masked
from reliability.stats.kaplan_meier import exact_lives, life_table
from reliability.stats.samples import Floats, Intervals, Ints, Lives
from reliability.stats.weibull import WeibullFit

_FITTED = 2
_PER_CELL = 5
_MAX_CELLS = 20
# A table thinner than this, in parts to a cell, is a list of single parts and has to be grouped.
_MIN_TABLE_DENSITY = 2
_NEGLIGIBLE = 1e-9

_TOO_FEW = kept("There are too few failures at different ages for a χ² test: it needs three groups of about five.")
_TOO_SHORT = kept(
    "A χ² test needs at least three intervals besides the survivors, since a Weibull law can match any two."
)
_OVERLAP = kept("The intervals overlap, so the failures cannot be counted by age for a χ² test.")
_IMPOSSIBLE = kept(
    "The law does not fit: parts were seen to fail or survive at ages where it gives that almost no chance."
)


@dataclass(frozen=True)
class Cell:
    """Failures after age `lower` and by `upper`. With no `upper`, the parts of a table that outlived `lower`.

    Where each part was inspected once, the ages are those at inspection, and the counts are of parts found failed.
    """

    lower: float
    upper: float | None
    observed: float
    expected: float


@dataclass(frozen=True)
class Goodness:
    """A small `p_value` speaks against the law. With no test every figure is None and `reason` says why."""

    statistic: float | None
    degrees_of_freedom: int | None
    p_value: float | None
    cells: tuple[Cell, ...]
    reason: str = ""


@dataclass(frozen=True)
class _Law:
    shape: float
    log_scale: float

    def hazard(self, ages: Floats) -> Floats:
        """Cumulative, and capped far beyond certain failure so that differences stay finite."""
        with np.errstate(divide="ignore"):
            return np.exp(np.minimum(self.shape * (np.log(ages) - self.log_scale), 200))


def chi_squared(data: Lives | Intervals, fit: WeibullFit) -> Goodness:
    """The test that suits the data, for their maximum-likelihood `fit`.

    A survival table gets Pearson's test on its own intervals, survivors included. Lives are grouped by age, and the
    failures set against the fitted hazard over the running time in each group. Single inspections, and tables that
    lose parts on the way, are grouped likewise and tested as binomial counts.
    """
    if fit.shape is None or fit.scale is None:
        return _untested(fit.reason)
    law = _Law(fit.shape, math.log(fit.scale))
    if isinstance(data, Lives):
        return _of_lives(data, law)
    if lives := exact_lives(data):
        return _of_lives(lives, law)
    if (edges := _table_edges(data)) is not None:
        return _of_table(data, edges, law)
    if ((data.lower == 0) | np.isinf(data.upper))[data.count > 0].all():
        return _of_single_inspections(data, law)
    return _of_repeated_inspections(data, law) if life_table(data) else _untested(_OVERLAP)


def _table_edges(data: Intervals) -> Floats | None:
    """From 0 to ∞, if each row is one cell between them. A part left running at age zero was never in the table."""
    edges = np.unique(np.concatenate([[0.0, math.inf], data.lower, data.upper]))
    rows = (data.count > 0) & ((data.lower > 0) | np.isfinite(data.upper))
    one_cell = edges.searchsorted(data.upper[rows]) - edges.searchsorted(data.lower[rows]) == 1
    return edges if one_cell.all() and data.count[rows].sum() >= _MIN_TABLE_DENSITY * (edges.size - 1) else None


def _of_table(data: Intervals, edges: Floats, law: _Law) -> Goodness:
    count = np.where((data.lower == 0) & np.isinf(data.upper), 0, data.count)
    observed = np.bincount(edges.searchsorted(data.lower), count, edges.size - 1).astype(np.float64)
    hazard = law.hazard(edges)
    expected = observed.sum() * np.exp(-hazard[:-1]) * -np.expm1(-np.diff(hazard))
    # The total is fixed, which costs one more degree of freedom.
    return _tested(edges, observed, expected, expected, _FITTED + 1, _TOO_SHORT)


def _of_lives(lives: Lives, law: _Law) -> Goodness:
    """Cells end at recorded ages, so that ages rounded to a month or a year keep their failures with their exposure."""
    counted = lives.count > 0
    time, entry, count = lives.time[counted], lives.entry[counted], lives.count[counted]
    candidates = np.array([age for failure in lives.masked for age in failure.ages])
    ages, places = np.unique(np.concatenate([entry, time, candidates]), return_inverse=True)
    entered, left, suspected = np.split(places, [count.size, 2 * count.size])
    at_risk = (np.bincount(entered, count, ages.size) - np.bincount(left, count, ages.size)).cumsum()
    expected = np.append(0.0, at_risk[:-1] * np.diff(law.hazard(ages)))
    masked = Masked.of(lives.masked, law.log_scale)
    shares = masked.shares((law.shape - 1) * masked.ages)
    observed = np.bincount(np.append(left, suspected), np.append(count * lives.failed[counted], shares), ages.size)
    return _grouped(float(ages[0]), ages, observed.astype(np.float64), expected, expected)


def _of_single_inspections(data: Intervals, law: _Law) -> Goodness:
    counted = data.count > 0
    failed, count = np.isfinite(data.upper[counted]), data.count[counted]
    ages, places = np.unique(np.where(failed, data.upper[counted], data.lower[counted]), return_inverse=True)
    return _binomial(ages, np.bincount(places, count), np.bincount(places, count * failed), law.hazard(ages))


def _of_repeated_inspections(data: Intervals, law: _Law) -> Goodness:
    """Each interval tries the parts that began it and whose fate in it is known."""
    counted = data.count > 0
    lower, upper, count = data.lower[counted], data.upper[counted], data.count[counted]
    failed = np.isfinite(upper)
    ends = np.unique(np.concatenate([[0.0], lower[failed], upper[failed], [lower.max()]]))
    observed = np.bincount(ends.searchsorted(upper[failed]), count[failed], ends.size)
    # An exact time closes the interval that leads up to it, which the part therefore did not outlive.
    last_outlived = ends.searchsorted(lower, side="right") - 1 - (lower == upper)
    outlived = np.bincount(last_outlived, count, ends.size)[::-1].cumsum()[::-1]
    return _binomial(ends[1:], (observed + outlived)[1:], observed[1:], np.diff(law.hazard(ends)))


def _binomial(ages: Floats, tried: Floats | Ints, failed: Floats | Ints, hazard: Floats) -> Goodness:
    expected = -np.expm1(-hazard) * tried.astype(np.float64)
    return _grouped(0.0, ages, failed.astype(np.float64), expected, expected * np.exp(-hazard))


def _grouped(start: float, ages: Floats, observed: Floats, expected: Floats, variance: Floats) -> Goodness:
    """Merge the counts that end at each of `ages` into cells of about equal variance."""
    stops = _stops(variance.cumsum())
    starts = np.append(0, stops[:-1])
    observed, expected, variance = (np.add.reduceat(column, starts) for column in (observed, expected, variance))
    return _tested(np.append(start, ages[stops - 1]), observed, expected, variance, _FITTED, _TOO_FEW)


def _stops(running: Floats) -> Ints:
    """Where each cell stops, given the running total. Their number grows slowly with it, which keeps the test keen."""
    total = float(running[-1])
    cells = int(min(round(total) / _PER_CELL, 2 * round(total) ** 0.4, _MAX_CELLS))
    stops, done = [], 0.0
    for left in range(cells, 1, -1):
        last = int(running.searchsorted(done + max((total - done) / left, _PER_CELL - 1)))
        if last >= running.size or total - running[last] < _PER_CELL / 2:
            break
        stops.append(last + 1)
        done = float(running[last])
    return np.array([*stops, running.size])


def _tested(edges: Floats, observed: Floats, expected: Floats, variance: Floats, spent: int, too_few: str) -> Goodness:
    live = variance > _NEGLIGIBLE
    freedom = int(live.sum()) - spent
    if freedom < 1:
        return _untested(too_few)
    if (np.abs(observed - expected)[~live] > 0.5).any():
        return _untested(_IMPOSSIBLE)
    statistic = float(((observed - expected)[live] ** 2 / variance[live]).sum())
    uppers = [upper if upper < math.inf else None for upper in edges[1:].tolist()]
    cells = tuple(map(Cell, edges[:-1].tolist(), uppers, observed.tolist(), expected.tolist()))
    return Goodness(statistic, freedom, float(special.chdtrc(freedom, statistic)), cells)


def _untested(reason: str) -> Goodness:
    return Goodness(None, None, None, (), reason)
