"""How often each of a site's items is asked for, by empirical Bayes on its monthly counts of lines."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, gammaln, logit

from inventory.policies.arrays import ratio
from inventory.policies.drift import drift, recency
from reliability.stats.samples import Floats

# With fewer used items than this, each stands on its own record.
ENOUGH_ITEMS = 10
# The chance, before its record is seen, that an item is nothing like the site's others.
ODD_ONE_OUT = 0.02
LEAST_DISPERSION = 0.02
_PRIOR_SHAPES = np.geomspace(0.05, 50, 25)


@dataclass(frozen=True)
class LineRates:
    per_month: Floats
    doubt: Floats  # the variance of the coming rate
    dispersion: Floats


def line_rates(counts: Floats) -> LineRates:
    """`counts` has a row for each item and a column for each month."""
    mean = counts.mean(axis=1)
    dispersion = _dispersion(counts, mean)
    relative, every_month, noise = ratio(counts, mean[:, None]), np.ones_like(counts), ratio(dispersion, mean)
    # Regular lines tell the rate better than as many random ones, and bursts worse.
    weights = recency(relative, every_month, noise) / dispersion[:, None]
    lines, months = (weights * counts).sum(axis=1), weights.sum(axis=1)
    # An item that has fallen out of use may still come back.
    own = np.maximum(lines, np.minimum(counts.sum(axis=1), 0.5)) / months
    rate, variance = own, own / months
    if np.count_nonzero(mean) >= ENOUGH_ITEMS:
        rate, variance = _pooled(lines, months, own)
    return LineRates(rate, variance + drift(relative, every_month, noise) * rate**2, dispersion)


def _dispersion(counts: Floats, mean: Floats) -> Floats:
    """From differences between neighbouring months, which a slow drift leaves alone; 1 unless clearly otherwise."""
    steps = counts.shape[1] - 1
    departure = ratio((np.diff(counts) ** 2).sum(axis=1), 2 * steps * mean) - 1
    # For random lines the estimate's variance is about 3 ÷ steps. Two standard errors are half believed.
    clarity = (departure**2 * steps / 12) ** 2 * (mean > 0)
    return np.asarray(np.maximum(1 + departure * clarity / (1 + clarity), LEAST_DISPERSION))


def _pooled(lines: Floats, months: Floats, own: Floats) -> tuple[Floats, Floats]:
    """The mean and variance of each rate under a gamma law fitted to the site, but for items that it fits badly."""
    site = float(own.mean())
    fits = np.array([_log_likelihood(lines, months, shape, site).sum() for shape in _PRIOR_SHAPES])
    # The weakest prior that the site does not reject, so that a few items that look alike are not taken as equal.
    shape = _PRIOR_SHAPES[np.argmax(fits >= fits.max() - 1)]
    pooled = (shape + lines) / (shape / site + months)
    evidence = _log_likelihood(lines, months, shape, site) - _log_likelihood(lines, months, _PRIOR_SHAPES[0], site)
    alike = expit(evidence - logit(ODD_ONE_OUT))
    within = alike * pooled / (shape / site + months) + (1 - alike) * own / months
    return alike * pooled + (1 - alike) * own, within + alike * (1 - alike) * (pooled - own) ** 2


def _log_likelihood(lines: Floats, months: Floats, shape: float, mean: float) -> Floats:
    """Negative binomial, without the terms that every prior shares."""
    rate = shape / mean
    return np.asarray(
        gammaln(shape + lines) - gammaln(shape) + shape * np.log(rate) - (shape + lines) * np.log(rate + months)
    )
