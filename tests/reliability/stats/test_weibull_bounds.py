"""The bounds on the shape keep their promise, by seeded simulation."""

import numpy as np
import pytest
from scipy import stats

from reliability.stats.batch import Batch
from reliability.stats.mle import estimate
from reliability.stats.samples import Lives
from reliability.stats.weibull import fit

RUNS = 4000
# The share of parts that fail, and the cumulative hazard at which each is suspended.
PLANS = {
    "complete": (1, lambda rng, size: np.inf),
    "half time-censored": (0.5, lambda rng, size: np.log(2)),
    "mostly time-censored": (0.2, lambda rng, size: -np.log(0.8)),
    "randomly censored": (0.6, lambda rng, size: rng.exponential(1.5, size)),
}


def simulate(plan, failures, shape):
    """Fits of samples that have `failures` failures on average."""
    rng = np.random.default_rng(failures)
    share, suspend = PLANS[plan]
    parts = round(failures / share)
    size = RUNS * parts
    life, end = rng.exponential(size=size), suspend(rng, size)
    time = np.minimum(life, end) ** (1 / shape)
    return estimate(Batch(np.full(RUNS, parts), time, life <= end, np.ones(size, dtype=int), np.zeros(size)))


@pytest.mark.parametrize("plan", PLANS)
@pytest.mark.parametrize("failures", [10, 50])
def test_coverage(plan, failures):
    found = simulate(plan, failures, shape=2)
    assert 0.87 <= np.mean((found.shape_lower < 2) & (found.shape_upper > 2)) <= 0.93


@pytest.mark.parametrize("plan", PLANS)
@pytest.mark.parametrize("failures", [5, 10, 50])
def test_random_failures_are_seldom_called_wear_out(plan, failures):
    assert np.mean(simulate(plan, failures, shape=1).shape_lower > 1) <= 0.07


@pytest.mark.parametrize("plan", PLANS)
def test_wear_out_is_found(plan):
    assert np.mean(simulate(plan, 30, shape=3).shape_lower > 1) >= 0.9


def test_the_lower_bound_is_crows_for_one_part_repaired_in_place():
    times = np.array([120.0, 340, 410, 580, 620, 700])
    found = fit(Lives.of(times, [1] * 6, entry=[0, *times[:-1]]))
    shape = 6 / np.log(700 / times).sum()
    assert (found.shape, found.shape_lower) == pytest.approx((shape, shape * stats.chi2.ppf(0.05, 10) / 12), rel=1e-5)


def test_more_confidence_widens_the_bounds():
    fits = [fit(Lives.of([3, 5, 8, 9], [1, 1, 1, 0]), confidence) for confidence in (0.01, 0.5, 0.9, 0.99)]
    assert (np.diff([fits[0].shape, *(found.shape_lower for found in fits)]) < 0).all()
    assert (np.diff([fits[0].shape, *(found.shape_upper for found in fits)]) >= 0).all()


def test_late_entry_can_leave_no_lower_bound():
    found = fit(Lives.of([104, 107, 110], [1, 1, 0], entry=[100, 100, 100]))
    assert found.shape_lower is None
    assert found.shape < found.shape_upper


@pytest.mark.parametrize("confidence", [0, 1, 90, np.nan])
def test_an_impossible_confidence_is_refused(confidence):
    with pytest.raises(ValueError, match="confidence"):
        fit(Lives.of([1, 2], [1, 1]), confidence)
