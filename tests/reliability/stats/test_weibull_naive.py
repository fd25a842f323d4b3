"""Late entry and masked failures against the likelihood written out plainly and handed to a general optimiser."""

import numpy as np
import pytest
from scipy import optimize, stats

from reliability.stats.likelihood import log_likelihood
from reliability.stats.samples import Lives, MaskedFailure
from reliability.stats.weibull import fit


def naive_log_likelihood(lives, shape, scale):
    def rate(age):
        return shape / scale * (np.asarray(age) / scale) ** (shape - 1)

    exposure = (lives.time / scale) ** shape - (lives.entry / scale) ** shape
    masked = sum(each.count * np.log(rate(each.ages) @ each.weights) for each in lives.masked)
    return lives.count @ (lives.failed * np.log(rate(lives.time)) - exposure) + masked


def naive_fit(lives, shape=1.0):
    def cost(logs):
        return -naive_log_likelihood(lives, *np.exp(logs))

    start = np.log([shape, lives.time.max()])
    best = optimize.minimize(cost, start, method="Nelder-Mead", options={"xatol": 1e-8, "fatol": 1e-11})
    return (*np.exp(best.x), -best.fun)


def naive_profile(lives, shape):
    def cost(log_scale):
        return -naive_log_likelihood(lives, shape, np.exp(log_scale))

    return -optimize.minimize_scalar(cost, np.log(lives.time.max()) + np.array([0, 0.1])).fun


def sample(seed, *, late, masked):
    rng = np.random.default_rng(seed)
    shape = rng.uniform(1, 4)
    entry = rng.uniform(0, 80, 25) * rng.integers(0, 2, 25) * late
    life = 100 * ((entry / 100) ** shape + rng.exponential(size=25)) ** (1 / shape)
    time = np.minimum(life, entry + rng.uniform(20, 200, 25))
    unknown = [
        MaskedFailure(tuple(rng.uniform(1, time.max(), size)), tuple(rng.integers(1, 5, size)), 1 + size % 2)
        for size in ((1, 2, 3, 5) if masked else ())
    ]
    return Lives.of(time, time == life, rng.integers(1, 4, 25), entry, unknown)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("late", "masked"), [(True, False), (False, True), (True, True)])
def test_estimates_and_bounds(seed, late, masked):
    lives = sample(seed, late=late, masked=masked)
    found = fit(lives)
    assert (found.shape, found.scale, found.log_likelihood) == pytest.approx(naive_fit(lives), rel=1e-6)
    r = lives.failures
    for bound, quantile, freedom in ((found.shape_lower, 0.05, 2 * r - 2), (found.shape_upper, 0.95, 2 * r - 1)):
        x = stats.chi2.ppf(quantile, freedom) / (2 * r)
        assert found.log_likelihood - naive_profile(lives, bound) == pytest.approx(r * (x - 1 - np.log(x)), abs=1e-4)


def test_the_likelihood_away_from_the_estimate():
    lives = sample(0, late=True, masked=True)
    assert log_likelihood(lives, 1.7, np.log(140)) == pytest.approx(naive_log_likelihood(lives, 1.7, 140))


def test_a_failure_with_no_exposure_of_its_own():
    lives = Lives.of([40, 40, 90, 120, 70], [1, 1, 1, 0, 1], entry=[0, 40, 40, 90, 0])
    found = fit(lives)
    assert (found.shape, found.scale, found.log_likelihood) == pytest.approx(naive_fit(lives), rel=1e-6)


def test_only_masked_failures():
    unknown = [MaskedFailure((age, age / 2), (1, 3)) for age in (40.0, 60.0, 75.0, 90.0)]
    lives = Lives.of([100, 50], [0, 0], [1, 3], masked=unknown)
    found = fit(lives)
    assert (found.shape, found.scale, found.log_likelihood) == pytest.approx(naive_fit(lives), rel=1e-6)


@pytest.mark.parametrize("ages", [(1.0, 94.9), (1.0, 95.2), (1.0, 95.4), (1.0, 95.7)])
def test_of_two_peaks_the_higher_wins_and_the_bounds_hold_both(ages):
    # Each failure was of a nearly new part or of a nearly worn-out one, and either story fits.
    lives = Lives.of([100], [0], [10], masked=[MaskedFailure(ages, (1, 1), 5)])
    early, worn = naive_fit(lives, shape=0.3), naive_fit(lives, shape=10)
    assert early[0] < 1 < worn[0]
    found = fit(lives)
    assert found.shape == pytest.approx(max(early, worn, key=lambda peak: peak[2])[0], rel=1e-5)
    assert found.shape_lower < early[0] < worn[0] < found.shape_upper
