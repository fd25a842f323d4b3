import math
from dataclasses import astuple

import numpy as np
import pytest
from scipy import optimize, stats

from reliability.stats.analysis import analyse
from reliability.stats.bands import life_bounds
from reliability.stats.likelihood import log_likelihood
from reliability.stats.methods import fit_by
from reliability.stats.samples import Intervals, Lives, MaskedFailure
from reliability.stats.weibull import fit_many

TIMES = np.array([12.0, 25, 31, 44, 52, 60, 75, 90])
FAILED = [1, 1, 0, 1, 1, 0, 1, 0]
SAMPLES = {
    "suspensions": Lives.of(TIMES, FAILED),
    "heavy censoring": Lives.of([1, 2, 3, 4, 5, 6], [1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, 100]),
    "late entry": Lives.of(TIMES, FAILED, [1, 2, 1, 3, 2, 1, 2, 1], [0, 5, 0, 20, 0, 30, 10, 0]),
    "masked": Lives.of(TIMES, FAILED, masked=[MaskedFailure((20.0, 55.0), (2, 1), 2)]),
    "intervals": Intervals.of([0, 10, 15, 30, 40], [12, 30, 15, 45, math.inf], [2, 5, 1, 4, 3]),
}


def bounds(data, reliabilities=(0.9,), confidence=0.9):
    return life_bounds(data, fit_by("mle", data), reliabilities, confidence)


@pytest.mark.parametrize("name", SAMPLES)
def test_the_profile_likelihood_has_fallen_by_the_cut_off_at_each_bound(name):
    data = SAMPLES[name]
    failures, peak = data.failures, fit_by("mle", data).log_likelihood
    cut_off = failures / 2 * math.log(1 + stats.t.ppf(0.95, failures - 1) ** 2 / (failures - 1))

    def fall(age, reliability):
        def loss(shape):
            return peak - log_likelihood(data, shape, math.log(age) - math.log(-math.log(reliability)) / shape)

        return optimize.minimize_scalar(loss, bounds=(0.1, 10), method="bounded").fun

    for found in bounds(data, [0.99, 0.9, 0.3]):
        assert found.lower < found.life < found.upper
        falls = [fall(age, found.reliability) for age in (found.lower, found.life, found.upper)]
        assert falls == pytest.approx([cut_off, 0, cut_off], abs=2e-3)


def test_scale_bounds_in_a_large_sample_are_the_asymptotic_ones():
    data = Lives.of(100 * np.random.default_rng(1).weibull(2, 4000), np.ones(4000))
    fit = fit_by("mle", data)
    found = analyse(data).scale
    half = stats.norm.ppf(0.95) * math.sqrt((1 + 6 * (1 - np.euler_gamma) ** 2 / math.pi**2) / 4000) / fit.shape
    assert found.life == pytest.approx(fit.scale)
    assert np.log([found.lower / fit.scale, found.upper / fit.scale]) == pytest.approx([-half, half], rel=0.02)


def test_b10_is_covered_nine_times_in_ten_with_ten_failures():
    samples = [Lives.of(times, np.ones(10)) for times in np.random.default_rng(2).weibull(2, (250, 10))]
    found = [life_bounds(data, fit, [0.9])[0] for data, fit in zip(samples, fit_many(samples), strict=True)]
    assert 0.85 < np.mean([each.lower < math.sqrt(-math.log(0.9)) < each.upper for each in found]) < 0.95


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_unit_and_order_of_rows_change_nothing(unit):
    data = SAMPLES["late entry"]
    other = Lives.of(data.time[::-1] * unit, data.failed[::-1], data.count[::-1], data.entry[::-1] * unit)
    assert np.array(astuple(bounds(other)[0])[1:4]) / unit == pytest.approx(astuple(bounds(data)[0])[1:4], rel=1e-5)


@pytest.mark.parametrize("data", [Lives.of([], []), Lives.of([5], [0]), Lives.of([5], [1]), Lives.of([5, 5], [1, 1])])
def test_no_fit_passes_on_its_reason(data):
    assert astuple(bounds(data)[0]) == (0.9, None, None, None, fit_by("mle", data).reason)


def test_a_bound_that_the_data_do_not_give_is_none():
    (found,) = bounds(Intervals.of([0, 10, 0, 20], [10, math.inf, 20, math.inf], [2, 3, 3, 2]))
    assert found.lower is None
    assert found.life < found.upper
    assert "from below" in found.reason


def test_a_life_far_beyond_the_data_is_none():
    (found,) = bounds(Lives.of([1, 1000], [1, 0], [1, 10**4]), [0.1])
    assert found.life is None
    assert "too far" in found.reason


@pytest.mark.parametrize(("reliability", "confidence"), [(0, 0.9), (1, 0.9), (math.nan, 0.9), (0.9, 1)])
def test_shares_outside_zero_to_one_are_refused(reliability, confidence):
    with pytest.raises(ValueError, match="between 0 and 1"):
        bounds(SAMPLES["suspensions"], [reliability], confidence)
