import math
from dataclasses import astuple
from pathlib import Path

import numpy as np
import pytest

import remont
from reliability.stats.interval import fit_intervals
from reliability.stats.samples import Intervals, Lives
from reliability.stats.weibull import fit
from tests.support.needs import field_data

RESITA = Path(remont.__file__).parent / "demo/data/published/resita"
RUNNING = math.inf


def read(path):
    return Intervals.of(*np.genfromtxt(path, delimiter=",", skip_header=1, filling_values=RUNNING, unpack=True))


@pytest.mark.parametrize(
    ("name", "shape", "scale"),
    [
        ("furnace-top", 1.53040, 19_397.4),
        ("charger-travel", 1.70811, 11_161.4),
        ("charger-trolley", 2.15634, 12_366.3),
        ("charger-arm-rotation", 1.79731, 11_603.7),
        ("charger-arm-tilt", 1.73274, 8_897.8),
    ],
)
def test_resita_survival_tables(name, shape, scale):
    found = fit_intervals(read(RESITA / f"survival-{name}.csv"))
    assert (found.shape, found.scale) == pytest.approx((shape, scale), rel=1e-5)
    assert 1 < found.shape_lower < found.shape < found.shape_upper


@pytest.mark.parametrize("name", ["turbine_cracks.csv", "turbine_wheel.csv"])
def test_field_data(name):
    lines = field_data("life/expected.csv").read_text().splitlines()
    expected = next([float(cell) for cell in line.split(",")[1:]] for line in lines if line.startswith(name))
    found = fit_intervals(read(field_data(f"life/{name}")))
    assert [found.shape, found.scale, found.log_likelihood] == pytest.approx(expected, rel=1e-6)


def test_exact_times_give_the_ordinary_fit_and_bounds():
    found = fit_intervals(Intervals.of([1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, RUNNING], [1, 1, 1, 1, 1, 100]))
    ordinary = fit(Lives.of([1, 2, 3, 4, 5, 6], [1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, 100]))
    assert (found.shape, found.scale) == pytest.approx((1.2155, 71.832), rel=5e-5)
    assert astuple(found)[:7] == pytest.approx(astuple(ordinary)[:7], rel=1e-5)


@pytest.mark.parametrize("unit", [1, 1e-9, 1e9])
def test_two_inspections_are_met_exactly_in_any_unit(unit):
    found = fit_intervals(Intervals.of(np.array([0, 10, 30]) * unit, np.array([10, 30, RUNNING]) * unit, [2, 5, 3]))
    shape = math.log(math.log(0.3) / math.log(0.8)) / math.log(3)
    assert (found.shape, found.scale / unit) == pytest.approx((shape, 10 / (-math.log(0.8)) ** (1 / shape)))
    assert found.log_likelihood == pytest.approx(2 * math.log(0.2) + 5 * math.log(0.5) + 3 * math.log(0.3))


def test_rows_that_say_nothing_change_nothing():
    plain = fit_intervals(Intervals.of([0, 10, 30], [10, 30, RUNNING], [2, 5, 3]))
    padded = fit_intervals(Intervals.of([30, 0, 1e9, 10, 0], [RUNNING, RUNNING, 1e10, 30, 10], [3, 4, 0, 5, 2]))
    assert astuple(padded)[:5] == pytest.approx(astuple(plain)[:5])


def test_a_weak_trend_between_single_inspections_has_no_lower_bound():
    found = fit_intervals(Intervals.of([0, 10, 0, 20], [10, RUNNING, 20, RUNNING], [2, 3, 3, 2]))
    assert found.shape == pytest.approx(math.log2(math.log(0.4) / math.log(0.6)))
    assert found.shape_lower is None


@pytest.mark.parametrize(
    ("lower", "upper", "count", "words"),
    [
        ([], [], [], "no failures"),
        ([5, 0], [RUNNING, 5], [9, 0], "no failures"),
        ([5, 5], [5, 5], [1, 2], "All times are equal"),
        ([0, 0], [5, 9], [3, 4], "same age"),
        ([0, 5], [5, RUNNING], [3, 4], "same age"),
        ([2, 4], [6, 9], [3, 4], "same age"),
        ([0, 10, 0, 20], [10, RUNNING, 20, RUNNING], [8, 2, 2, 8], "shape falls toward zero"),
        ([0, 20], [10, RUNNING], [3, 4], "shape falls toward zero"),
        ([1000, 1000.001], [1000, 1000.001], [1, 1], "so close together"),
        ([1e-9, 1e9], [1e-9, RUNNING], [1, 10**9], "scale would lie too far"),
    ],
)
def test_no_finite_estimate_comes_with_its_reason(lower, upper, count, words):
    found = fit_intervals(Intervals.of(lower, upper, count))
    assert astuple(found)[:5] == (None,) * 5
    assert words in found.reason


@pytest.mark.parametrize(
    "row", [(-1, 5, 1), (RUNNING, RUNNING, 1), ("x", 5, 1), (6, 5, 1), (0, 0, 1), (1, math.nan, 1), (1, 5, -1)]
)
def test_a_bad_row_is_refused_by_number(row):
    with pytest.raises(ValueError, match="Row 2"):
        Intervals.of(*zip((0, 1, 1), row, strict=True))
