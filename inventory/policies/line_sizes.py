"""How much each of a site's items is asked for at once, from the logarithms of the quantities."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from inventory.policies.arrays import ratio
from inventory.policies.drift import drift, recency
from inventory.policies.line_rates import ENOUGH_ITEMS
from reliability.stats.samples import Flags, Floats, Ints

# With no site to learn from, large lines are taken to vary by about half their size.
USUAL_VARIANCE = 0.25
# The variance that is usual for its size counts for an item as this many lines of its own.
USUAL_LINES = 3
MOST_VARIANCE = 3.0
MOST_BANDS = 8
LINES_A_BAND = 100


@dataclass(frozen=True)
class LineSizes:
    mean: Floats
    spread: Floats  # the standard deviation of a line
    doubt: Floats  # the variance of the logarithm of the coming mean
    whole: Flags


def line_sizes(counts: Floats, cell: Ints, quantity: Floats) -> LineSizes:
    """`counts` has a row for each item and a column for each month, and `cell` is each line's flat index in it."""

    def monthly(values: Floats) -> Floats:
        return np.bincount(cell, values, counts.size).reshape(counts.shape).astype(float)

    item, logs, lines = cell // counts.shape[1], np.log(quantity), counts.sum(axis=1)
    used, totals = lines > 0, monthly(logs)
    whole = np.bincount(item, quantity % 1, len(counts)) == 0
    level = ratio(totals.sum(axis=1), lines)
    level[~used] = np.median(level[used])
    squares = np.bincount(item, (logs - level[item]) ** 2, len(counts)).astype(float)
    overall, squares = ratio(squares, lines), _without_trend(squares, lines, item, cell, logs)
    pooled = np.count_nonzero(lines > 1) >= ENOUGH_ITEMS
    if pooled:
        pull, usual = _learn_from_site(item, logs, lines, level)
    else:
        pull, usual = np.zeros_like(level), USUAL_VARIANCE * np.where(whole, -np.expm1(-level), 1)
    variance = _variance(squares, lines, usual, np.where(whole, np.exp(-2 * level) / 12, 0))

    weights = recency(totals, counts, variance)
    evidence = np.maximum((weights * counts).sum(axis=1), 1)
    mean = np.where(used, ratio((weights * monthly(quantity)).sum(axis=1), evidence), np.exp(level))
    if pooled:
        # A few lines have seldom met the rare large one, or else are ruled by it: the site corrects either.
        shift = ratio(pull * variance, usual * evidence) + (variance - ratio(squares, lines)) / 2
        mean = mean * np.exp(np.clip(shift, -1, 1))
    # Sizes that never vary do not drift either.
    doubt = variance / evidence + np.minimum(drift(totals, counts, variance), np.maximum(variance, overall))
    return LineSizes(np.where(whole, np.maximum(mean, 1), mean), mean * np.sqrt(np.expm1(variance)), doubt, whole)


def _without_trend(squares: Floats, lines: Floats, item: Ints, cell: Ints, logs: Floats) -> Floats:
    """Where neighbouring months are clearly more alike than distant ones, only their differences are spread."""
    order = np.argsort(cell, kind="stable")
    neighbours = (np.diff(item[order]) == 0) & (np.diff(cell[order]) > 0)
    owner, steps = item[order][1:][neighbours], np.diff(logs[order])[neighbours]
    pairs = np.bincount(owner, minlength=len(lines)).astype(float)
    local = ratio(np.bincount(owner, steps**2, len(lines)) * (lines - 1), 2 * pairs)
    # Without a trend, the ratio of the two has a standard error of about 1 ÷ √pairs.
    return np.where((squares - local) * np.sqrt(pairs) > 2 * squares, local, squares)


def _learn_from_site(item: Ints, logs: Floats, lines: Floats, level: Floats) -> tuple[Floats, Floats]:
    """Forecast each line from its item's other lines, and read off the errors of items of like size.

    Gives, for each item, the bias of a forecast from one line and the variance of a line. Leaving the line out matters:
    items so far asked for only singly show no variance at all, yet some will be asked for in pairs.
    """
    several = lines[item] > 1
    item, logs = item[several], logs[several]
    others = lines[item] - 1
    forecast = (level[item] * lines[item] - logs) / others
    error = logs - forecast
    bands = int(np.clip(len(logs) // LINES_A_BAND, 1, MOST_BANDS))
    rounded = forecast.round(9)
    edges = np.quantile(rounded, np.arange(1, bands) / bands)
    band = np.unique(np.searchsorted(edges, rounded), return_inverse=True)[1]

    def mean(values: Floats) -> Floats:
        # No item counts for more than a few lines, or the fast movers would speak for the slow.
        weights = 1 / (others + USUAL_LINES)
        return np.asarray(np.bincount(band, weights * values) / np.bincount(band, weights))

    centres = mean(forecast)
    pull, variance = mean(error) / mean(1 / others), mean(error**2) / mean(1 + 1 / others)
    return np.interp(level, centres, pull), np.interp(level, centres, variance)


def _variance(squares: Floats, lines: Floats, usual: Floats, rounding: Floats) -> Floats:
    """The item's own variance drawn toward the usual, but only as far as its record allows at 99 % confidence."""
    freedom = np.maximum(lines - 1, 0)
    allowed = (squares + freedom * rounding) / chdtri(np.maximum(freedom, 1), 0.99)
    usual = np.where(freedom > 1, np.minimum(usual, allowed), usual)
    variance = np.minimum((squares + USUAL_LINES * usual) / (freedom + USUAL_LINES), MOST_VARIANCE)
    return np.where(variance > 1e-12, variance, 0)
