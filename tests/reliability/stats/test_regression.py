import math
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import remont
from reliability.stats.regression import fit_ranks, fit_survival_ls
from reliability.stats.samples import Intervals, Lives, MaskedFailure

RESITA = Path(remont.__file__).parent / "demo/data/published/resita"


def naive_ranks(time, failed, count):
    """Johnson's and Benard's formulas, one part at a time."""
    parts = sorted((t, not f) for t, f, c in zip(time, failed, count, strict=True) for _ in range(c))
    n, rank, x, y = len(parts), 0, [], []
    for position, (t, suspended) in enumerate(parts):
        if not suspended:
            rank += (n + 1 - rank) / (1 + n - position)
            x.append(math.log(t))
            y.append(math.log(-math.log(1 - (rank - 0.3) / (n + 0.4))))
    slope, intercept = np.polyfit(y, x, 1)
    return 1 / slope, math.exp(intercept)


@pytest.mark.parametrize(
    ("columns", "tolerance"),
    [
        (([3600, 4000, 2500, 4800, 5500], [1] * 5, [1] * 5), 1e-10),
        (([10, 30, 45, 49, 82, 90, 96, 100], [0, 1, 0, 1, 1, 1, 1, 0], [1] * 8), 1e-10),
        (([5, 5, 9, 2, 9, 7], [0, 1, 1, 1, 0, 1], [40, 1000, 3, 17, 5, 0]), 1e-10),
        (([2, 5, 6, 9], [1, 1, 0, 1], [20_000, 50_000, 9_000, 30_000]), 1e-5),
    ],
)
def test_ranks_agree_with_ranking_each_part(columns, tolerance):
    found = fit_ranks(Lives.of(*columns))
    assert (found.shape, found.scale) == pytest.approx(naive_ranks(*columns), rel=tolerance)
    assert (found.shape_lower, found.shape_upper) == (None, None)


def test_ranks_cope_with_billions_of_parts():
    found = fit_ranks(Lives.of([2, 5, 9], [1, 1, 0], [2 * 10**10, 5 * 10**10, 3 * 10**10]))
    assert (found.shape, found.scale) == pytest.approx(
        naive_ranks([2, 5, 9], [1, 1, 0], [20_000, 50_000, 30_000]), 1e-3
    )


def test_ranks_refuse_what_has_no_rank():
    with pytest.raises(ValueError, match="late entry"):
        fit_ranks(Lives.of([4, 6], [1, 1], entry=[0, 1]))
    with pytest.raises(ValueError, match="age is not known"):
        fit_ranks(Lives.of([4, 6], [1, 1], masked=[MaskedFailure((2.0,), (1,))]))


@pytest.mark.parametrize(
    ("name", "shape", "scale"),
    [
        ("furnace-top", 1.29934, 23_417.7),
        ("charger-travel", 1.45160, 12_733.3),
        ("charger-trolley", 1.73366, 14_874.2),
        ("charger-arm-rotation", 1.87757, 11_211.7),
        ("charger-arm-tilt", 1.92687, 8_365.0),
    ],
)
def test_resita_survival_tables(name, shape, scale):
    path = RESITA / f"survival-{name}.csv"
    lower, upper, count = np.genfromtxt(path, delimiter=",", skip_header=1, filling_values=math.inf, unpack=True)
    found = fit_survival_ls(Intervals.of(lower, upper, count))
    assert (found.shape, found.scale) == pytest.approx((shape, scale), rel=1e-5)
    law = stats.weibull_min(found.shape, scale=found.scale)
    assert found.log_likelihood == pytest.approx(count @ np.log(law.sf(lower) - law.sf(upper)))


def test_least_squares_on_lives_passes_through_two_kaplan_meier_points():
    found = fit_survival_ls(Lives.of([10, 15, 30, 50], [1, 0, 1, 1]))
    assert stats.weibull_min.sf([10, 30], found.shape, scale=found.scale) == pytest.approx([3 / 4, 3 / 8])


def test_least_squares_refuses_overlapping_intervals():
    with pytest.raises(ValueError, match="overlap"):
        fit_survival_ls(Intervals.of([0, 0, 20], [10, 20, math.inf], [1, 2, 3]))


@pytest.mark.parametrize("method", [fit_ranks, fit_survival_ls])
class TestBothMethods:
    def test_the_log_likelihood_is_that_of_the_line(self, method):
        found = method(Lives.of([10, 15, 30, 50], [1, 0, 1, 1], [1, 3, 2, 1]))
        law = stats.weibull_min(found.shape, scale=found.scale)
        assert found.log_likelihood == pytest.approx(law.logpdf([10, 30, 30, 50]).sum() + 3 * law.logsf(15))

    def test_a_log_likelihood_beyond_a_float_is_left_out(self, method):
        found = method(Lives.of([100, 101, 1e9], [1, 1, 0]))
        assert found.shape > 50
        assert found.log_likelihood is None

    @pytest.mark.parametrize(
        ("time", "failed", "words"),
        [
            ([], [], "no failures"),
            ([4, 6], [0, 0], "no failures"),
            ([4, 4, 6], [1, 1, 0], "two points"),
            ([1000, 1000.001, 1000.002], [1, 1, 1], "so close together"),
        ],
    )
    def test_no_line_comes_with_its_reason(self, method, time, failed, words):
        found = method(Lives.of(time, failed))
        assert found.shape is None
        assert words in found.reason
