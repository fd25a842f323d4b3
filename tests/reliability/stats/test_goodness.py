import math
from dataclasses import astuple
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import remont
from reliability.stats.goodness import chi_squared
from reliability.stats.methods import fit_by
from reliability.stats.samples import Intervals, Lives, MaskedFailure
from reliability.stats.weibull import fit_many
from tests.support.needs import field_data

RESITA = Path(remont.__file__).parent / "demo/data/published/resita"
RUNNING = math.inf


def read(path):
    return Intervals.of(*np.genfromtxt(path, delimiter=",", skip_header=1, filling_values=RUNNING, unpack=True))


def judged(data):
    fit = fit_by("mle", data)
    return chi_squared(data, fit), stats.weibull_min(fit.shape, scale=fit.scale)


def late_entrants(random, size=100):
    entry = random.uniform(0, 1, size)
    life, end = np.sqrt(entry**2 + random.exponential(size=size)), entry + 0.5
    return Lives.of(np.minimum(life, end), life < end, entry=entry)


@pytest.mark.parametrize(
    ("name", "statistic", "freedom", "p_value", "digits"),
    [
        ("furnace-top", 7.150, 8, 0.52, 2),
        ("charger-travel", 11.865, 2, 0.003, 3),
        ("charger-trolley", 8.359, 2, 0.015, 3),
        ("charger-arm-rotation", 7.556, 5, 0.18, 2),
        ("charger-arm-tilt", 14.299, 4, 0.006, 3),
    ],
)
def test_resita_survival_tables(name, statistic, freedom, p_value, digits):
    data = read(RESITA / f"survival-{name}.csv")
    found, _ = judged(data)
    assert found.statistic == pytest.approx(statistic, abs=5e-4)
    assert (found.degrees_of_freedom, round(found.p_value, digits)) == (freedom, p_value)
    assert [cell.observed for cell in found.cells] == data.count.tolist()
    assert found.cells[-1].upper is None


def test_what_a_table_leaves_out_is_a_cell_with_no_failures():
    found, law = judged(Intervals.of([0, 10, 30], [10, 20, 40], [8, 15, 7]))
    expected = 30 * np.diff(law.cdf([0, 10, 20, 30, 40, RUNNING]))
    assert (found.statistic, found.p_value) == pytest.approx(tuple(stats.chisquare([8, 15, 0, 7, 0], expected, ddof=2)))


def test_lives_are_set_against_the_hazard_they_met_in_each_cell():
    data = late_entrants(np.random.default_rng(1))
    found, law = judged(data)
    for cell in found.cells:
        entered, left = data.entry.clip(cell.lower, cell.upper), data.time.clip(cell.lower, cell.upper)
        assert cell.expected == pytest.approx((law.logsf(entered) - law.logsf(left)).sum())
        assert cell.observed == (data.failed & (cell.lower < data.time) & (data.time <= cell.upper)).sum()
        assert 4 < cell.expected < 8
    assert found.degrees_of_freedom == len(found.cells) - 2


def test_masked_failures_are_shared_out_in_full():
    plain = late_entrants(np.random.default_rng(1))
    data = Lives.of(plain.time, plain.failed, entry=plain.entry, masked=[MaskedFailure((0.3, 1.1), (2, 1), 3)])
    _, _, observed, expected = np.sum([astuple(cell) for cell in judged(data)[0].cells], axis=0)
    assert [observed, expected] == pytest.approx([plain.failures + 3] * 2, rel=1e-5)


def test_a_true_weibull_is_rejected_at_about_the_nominal_rate():
    random = np.random.default_rng(2)
    samples = [late_entrants(random) for _ in range(600)]
    p_values = np.array([chi_squared(*pair).p_value for pair in zip(samples, fit_many(samples), strict=True)])
    assert 0.025 < (p_values < 0.05).mean() < 0.08


def test_two_kinds_of_failure_are_told_from_one():
    random = np.random.default_rng(3)
    times = np.append(random.weibull(4, 50), 6 * random.weibull(4, 50))
    assert judged(Lives.of(times, np.ones(100)))[0].p_value < 0.001


def test_exact_intervals_are_lives():
    times = np.random.default_rng(4).weibull(2, 40)
    found, as_lives = judged(Intervals.of(times, times))[0], judged(Lives.of(times, np.ones(40)))[0]
    assert astuple(found)[:3] == pytest.approx(astuple(as_lives)[:3], rel=1e-4)


def test_single_inspections_are_binomial_counts():
    ages, failed = np.array([10, 20, 30, 40]), np.array([12, 35, 50, 81])
    found, law = judged(Intervals.of([0, 0, 0, 0, *ages], [*ages, *[RUNNING] * 4], [*failed, *(100 - failed)]))
    mean, variance = stats.binom.stats(100, law.cdf(ages))
    assert (found.statistic, found.degrees_of_freedom) == pytest.approx((((failed - mean) ** 2 / variance).sum(), 2))


def test_a_table_that_loses_parts_tries_those_still_in_it():
    failed = np.array([20, 30, 25])
    found, law = judged(Intervals.of([0, 10, 20, 10, 30], [10, 20, 30, RUNNING, RUNNING], [*failed, 40, 35]))
    mean, variance = stats.binom.stats([150, 90, 60], 1 - law.sf([10, 20, 30]) / law.sf([0, 10, 20]))
    assert (found.statistic, found.degrees_of_freedom) == pytest.approx((((failed - mean) ** 2 / variance).sum(), 1))


def test_turbine_wheels_agree_with_their_law():
    found, _ = judged(read(field_data("life/turbine_wheel.csv")))
    assert found.p_value > 0.05
    assert sum(cell.observed for cell in found.cells) == 106


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_unit_and_order_of_rows_change_nothing(unit):
    data = late_entrants(np.random.default_rng(5))
    other = Lives.of(data.time[::-1] * unit, data.failed[::-1], entry=data.entry[::-1] * unit)
    assert astuple(judged(other)[0])[:3] == pytest.approx(astuple(judged(data)[0])[:3], rel=1e-5)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (Lives.of([], []), "no failures"),
        (Lives.of([5], [0]), "no failures"),
        (Lives.of([5, 5], [1, 1]), "equal"),
        (Lives.of(range(1, 15), [1] * 14), "too few failures"),
        (Intervals.of([0, 10, 30], [10, 30, RUNNING], [20, 50, 30]), "three intervals"),
        (Intervals.of([0, 5, 15, 30], [10, 20, 30, RUNNING], [20, 50, 30, 9]), "overlap"),
        (Intervals.of([0, 1, 2, 3, 4, 9], [1, 2, 3, 4, 5, 10], [10**4, 10**6, 10**7, 10**6, 10**3, 1]), "does not fit"),
    ],
)
def test_no_test_comes_with_its_reason(data, words):
    found = chi_squared(data, fit_by("mle", data))
    assert astuple(found)[:4] == (None, None, None, ())
    assert words in found.reason
