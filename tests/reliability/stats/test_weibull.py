"""Maximum likelihood against published values, and the samples that have no estimate."""

import math
from dataclasses import astuple

import numpy as np
import pytest
from scipy import integrate, stats

from reliability.stats import weibull
from reliability.stats.samples import Lives, MaskedFailure
from reliability.stats.weibull import WeibullFit, fit, fit_many
from tests.support.needs import field_data


def read(name):
    return np.genfromtxt(field_data(f"life/{name}"), delimiter=",", names=True, dtype=None, encoding="utf-8")


@pytest.mark.parametrize(
    "name", ["bearing_cage", "shock_absorber", "generator_fan", "ball_bearings", "circuit_breaker"]
)
def test_field_data(name):
    rows = read(f"{name}.csv")
    entry = rows["entry"] if "entry" in rows.dtype.names else None
    expected = next(row for row in read("expected.csv").tolist() if row[0] == f"{name}.csv")
    found = fit(Lives.of(rows["time"], rows["status"], rows["count"], entry))
    assert (found.shape, found.scale, found.log_likelihood) == pytest.approx(expected[1:], rel=1e-6)
    assert found.shape_lower < found.shape < found.shape_upper


def test_heavy_censoring():
    found = fit(Lives.of([1, 2, 3, 4, 5, 6], [1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, 100]))
    assert (found.shape, found.scale) == pytest.approx((1.2155, 71.832), rel=5e-5)
    assert (found.failures, found.suspensions, found.reason) == (5, 100, "")


@pytest.mark.parametrize("unit", [1, 1e-9, 1e9])
def test_any_unit(unit):
    found = fit(Lives.of(np.array([3600, 4000, 2500, 4800, 5500]) * unit, [1] * 5))
    assert (found.shape, found.scale / unit) == pytest.approx((4.6236, 4476.3), rel=2e-5)


NO_ESTIMATE = [
    (Lives.of([], []), "no failures"),
    (Lives.of([5, 9], [0, 0]), "no failures"),
    (Lives.of([5, 9], [1, 0], [0, 3]), "no failures"),
    (Lives.of([7], [1]), "All times are equal"),
    (Lives.of([7, 7, 7], [1, 1, 0]), "All times are equal"),
    (Lives.of([7, 7, 9], [1, 1, 0], [1, 1, 0]), "All times are equal"),
    (Lives.of([3, 5, 9], [0, 0, 1]), "before the longest time"),
    (Lives.of([4, 9], [0, 0], masked=[MaskedFailure((4.0, 9.0), (1, 1))]), "before the longest time"),
    (Lives.of([3, 5], [1, 1], entry=[3, 5]), "No running time"),
    (Lives.of([], [], masked=[MaskedFailure((4.0,), (1,))]), "No running time"),
    (Lives.of([1.1, 100], [1, 0], entry=[1, 1]), "shape falls toward zero"),
    (Lives.of([1000, 1000 + 1e-9], [1, 1]), "so close together"),
    (Lives.of([1e-9, 1e9], [1, 0], [1, 10**9]), "scale would lie too far"),
    (Lives.of([1e307, 1e308], [1, 0], [1, 1000]), "scale would lie too far"),
]


@pytest.mark.parametrize(("lives", "words"), NO_ESTIMATE)
def test_no_finite_estimate_comes_with_its_reason(lives, words):
    found = fit(lives)
    assert astuple(found)[:7] == (None,) * 5 + (lives.failures, lives.suspensions)
    assert words in found.reason


def test_samples_without_an_estimate_do_not_disturb_their_batch():
    sound = Lives.of([2, 3, 5, 8], [1, 1, 0, 1], entry=[0, 1, 0, 2], masked=[MaskedFailure((1.0, 4.0), (2, 1))])
    samples = [sample for lives, _ in NO_ESTIMATE for sample in (lives, sound)]
    for together, lives in zip(fit_many(samples), samples, strict=True):
        assert astuple(together) == pytest.approx(astuple(fit(lives)))


def test_an_empty_batch():
    assert fit_many([]) == []


def test_a_very_short_watch_keeps_its_digits():
    # Over a watch this short the exposure is its length times the hazard rate, so only the scale depends on it.
    time, failed, count = np.array([1.0, 1, 2, 2, 4, 4]), [1, 0] * 3, [1, 9, 2, 8, 4, 6]
    found = fit(Lives.of(time, failed, count, entry=time - 2.0**-45))
    assert found.shape == pytest.approx(2, rel=1e-6)


@pytest.mark.parametrize(
    ("column", "value", "word"),
    [
        *(("time", value, "time") for value in (0, -1, math.nan, math.inf, "soon", None)),
        *(("count", value, "count") for value in (-1, 1.5, math.nan, 1e30)),
        *(("entry", value, "entry") for value in (-1, 6, math.nan)),
        ("failed", 2, "status"),
    ],
)
def test_a_bad_value_is_refused_with_its_row(column, value, word):
    columns = {"time": [4, 5, 6], "failed": [1, 1, 0], "count": [1, 1, 1], "entry": [0, 0, 0]}
    columns[column][1] = value
    with pytest.raises(ValueError, match=f"Row 2: {word}"):
        Lives.of(**columns)


def test_columns_of_different_lengths_are_refused():
    with pytest.raises(ValueError, match="one status for each of the 2 rows"):
        Lives.of([1, 2], [1])


@pytest.mark.parametrize("fields", [((), ()), ((1.0,), (1, 1)), ((0.0,), (1,)), ((1.0,), (0,)), ((1.0,), (1,), 0)])
def test_a_bad_masked_failure_is_refused(fields):
    with pytest.raises(ValueError, match="masked failure"):
        MaskedFailure(*fields)


@pytest.mark.parametrize(
    ("lower", "upper", "expected"),
    [
        (1.01, 3, "wear-out"),
        (1.2, None, "wear-out"),
        (0.3, 0.99, "early"),
        (None, 0.8, "early"),
        (0.6, 1.9, "random"),
        (1, 1.5, "random"),
        (0.5, 1.5, "unknown"),
        (0.8, 2, "unknown"),
        (None, 1.5, "unknown"),
        (None, None, "unknown"),
    ],
)
def test_pattern(lower, upper, expected):
    assert weibull.pattern(WeibullFit(1, 100, -5, lower, upper, 10, 0)) == expected


def test_the_furnace_top_reaches_its_printed_service_life():
    shape = 1.1462
    assert weibull.survival(10_220, shape, 1000 * 0.02395 ** (-1 / shape)) == pytest.approx(0.709, abs=5e-4)


@pytest.mark.parametrize("shape", [0.3, 1, 2.5, 12])
def test_the_distribution_agrees_with_scipy(shape):
    law = stats.weibull_min(shape, scale=800)
    ages = np.array([0, 1, 500, 800, 1200])
    assert weibull.survival(ages, shape, 800) == pytest.approx(law.sf(ages))
    assert weibull.life_at(0.9, shape, 800) == pytest.approx(law.ppf(0.1))
    assert weibull.mean_life(shape, 800) == pytest.approx(law.mean())
    for age in ages:
        assert weibull.mean_life_until(age, shape, 800) == pytest.approx(integrate.quad(law.sf, 0, age)[0])


def test_the_distribution_at_its_extremes():
    assert weibull.survival(1e9, 500, 1) == 0
    assert weibull.life_at(1, 2, 800) == 0
    assert weibull.mean_life_until(1, 500, 800) == 1
    assert weibull.mean_life_until(math.inf, 1, 800) == pytest.approx(800)
    with pytest.raises(ValueError, match="reliability"):
        weibull.life_at(0, 2, 800)
