import math
from dataclasses import astuple

import numpy as np
import pytest
from scipy import optimize, stats

from reliability.stats.contrast import contrast
from reliability.stats.likelihood import log_likelihood
from reliability.stats.samples import Lives, MaskedFailure

BEFORE = Lives.of([12, 25, 31, 44, 52, 60], [1, 1, 0, 1, 1, 1], [1, 2, 1, 3, 2, 1], [0, 5, 0, 20, 0, 30])
AFTER = Lives.of([40, 85, 110, 130], [1, 1, 1, 0], [1, 1, 2, 4], masked=[MaskedFailure((50.0, 95.0), (2, 1))])
UNFAILED = Lives.of([30, 70], [0, 0], [3, 4])


def naive_profile(after, ratio):
    """The best log-likelihood at this ratio of scales, and its shape."""

    def loss(x):
        shape = math.exp(x[0])
        return -log_likelihood(BEFORE, shape, x[1]) - log_likelihood(after, shape, x[1] + math.log(ratio))

    best = optimize.minimize(loss, [0.5, 4], method="BFGS")
    return -best.fun, math.exp(best.x[0])


def test_ratio_bounds_and_test_match_a_naive_search():
    found, failures = contrast(BEFORE, AFTER), 14
    peak, shape = naive_profile(AFTER, found.life_ratio)

    def student(ratio):
        return math.sqrt((failures - 2) * math.expm1(2 * (peak - naive_profile(AFTER, ratio)[0]) / failures))

    assert all(naive_profile(AFTER, found.life_ratio * nudge)[0] < peak for nudge in (0.999, 1.001))
    assert found.shape == pytest.approx(shape, rel=1e-4)
    assert [student(found.lower), student(found.upper)] == pytest.approx([stats.t.ppf(0.95, 12)] * 2, rel=1e-4)
    assert found.p_value == pytest.approx(2 * stats.t.sf(student(1), 12), rel=1e-4)
    assert (found.verdict, found.reason) == ("better", "")


def test_no_failures_since_the_change_still_give_a_bound_and_a_verdict():
    found = contrast(BEFORE, UNFAILED)
    peak, shape = naive_profile(UNFAILED, 1e9)
    assert (found.life_ratio, found.upper, found.verdict) == (None, None, "better")
    assert found.shape == pytest.approx(shape, rel=1e-4)
    assert math.exp(naive_profile(UNFAILED, found.lower)[0] - peak) == pytest.approx(0.05, rel=1e-4)
    assert "Nothing has failed" in found.reason


def test_a_short_run_without_failures_proves_nothing():
    found = contrast(BEFORE, Lives.of([20], [0], [10]))
    assert found.lower < 1
    assert found.verdict == "not shown"


@pytest.mark.parametrize("after", [AFTER, UNFAILED])
def test_swapping_the_sides_turns_everything_over(after):
    found, swapped = contrast(BEFORE, after), contrast(after, BEFORE)
    assert (1 / swapped.upper, swapped.p_value) == pytest.approx((found.lower, found.p_value), rel=1e-5)
    assert swapped.verdict == "worse"


@pytest.mark.parametrize(("failures", "verdict"), [(0, "better"), (1, "not shown")])
def test_few_failures_are_judged_by_the_exact_binomial(failures, verdict):
    found = contrast(Lives.of([20, 30, 50], [1, 1, 1]), Lives.of([200], [failures]))
    test = stats.binomtest(3, 3 + failures, 1 / 3, alternative="greater")
    low, high = stats.binomtest(3, 3 + failures).proportion_ci(0.9)
    assert (found.lower, found.p_value) == pytest.approx((2 * low / (1 - low), 2 * test.pvalue))
    assert (found.life_ratio, found.upper) == pytest.approx((6, 2 * high / (1 - high)) if failures else (None, None))
    assert (found.shape, found.verdict) == (1, verdict)
    assert "too few failures" in found.reason


def test_equal_times_have_no_common_shape():
    found = contrast(Lives.of([10], [1], [4]), Lives.of([30], [1], [4]))
    assert (found.life_ratio, found.shape) == pytest.approx((3, 1))
    assert "No common shape" in found.reason


def test_no_change_is_seldom_called_one():
    pairs = np.random.default_rng(1).weibull(2, (50, 2, 8))
    verdicts = [contrast(*(Lives.of(times, np.ones(8)) for times in pair)).verdict for pair in pairs]
    assert 41 <= verdicts.count("not shown") < 50


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_unit_and_order_of_rows_change_nothing(unit):
    sides = BEFORE, Lives.of(AFTER.time, AFTER.failed, AFTER.count)
    others = (Lives.of(x.time[::-1] * unit, x.failed[::-1], x.count[::-1], x.entry[::-1] * unit) for x in sides)
    assert astuple(contrast(*others))[:5] == pytest.approx(astuple(contrast(*sides))[:5], rel=1e-5)


@pytest.mark.parametrize(
    ("before", "after", "words"),
    [
        (UNFAILED, UNFAILED, "no failures"),
        (BEFORE, Lives.of([], []), "observed after"),
        (Lives.of([5], [1], entry=[5]), AFTER, "observed before"),
    ],
)
def test_nothing_to_compare_comes_with_its_reason(before, after, words):
    found = contrast(before, after)
    assert astuple(found)[:6] == (None, None, None, None, None, "not shown")
    assert words in found.reason
