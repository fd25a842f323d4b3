import numpy as np
import pytest
from scipy import stats

from reliability.stats.kaplan_meier import kaplan_meier
from reliability.stats.samples import Lives, MaskedFailure


def points(lives):
    curve = kaplan_meier(lives)
    return dict(zip(curve.times.tolist(), curve.survival.tolist(), strict=True))


def test_ties_and_counts_agree_with_scipy():
    rng = np.random.default_rng(1)
    time, failed, count = rng.integers(1, 20, 60), rng.random(60) < 0.6, rng.integers(0, 4, 60)
    parts = stats.CensoredData.right_censored(time.repeat(count), ~failed.repeat(count))
    curve = kaplan_meier(Lives.of(time, failed, count))
    assert curve.times.tolist() == sorted(set(time[failed & (count > 0)]))
    assert curve.survival == pytest.approx(stats.ecdf(parts).sf.evaluate(curve.times))


def test_a_late_part_is_at_risk_only_after_its_entry():
    lives = Lives.of([2, 5, 8, 9], [1, 1, 0, 0], entry=[0, 0, 2, 4])
    assert points(lives) == pytest.approx({2: 1 / 2, 5: 1 / 2 * 2 / 3})


def test_a_masked_failure_is_shared_by_weight():
    lives = Lives.of([10], [0], [8], masked=[MaskedFailure((6.0, 2.0), (1, 3), count=2)])
    assert points(lives) == pytest.approx({2: 1 - 1.5 / 8, 6: (1 - 1.5 / 8) * (1 - 0.5 / 8)})


def test_more_failures_than_parts_end_the_curve_at_zero():
    assert points(Lives.of([5, 5], [1, 1], entry=[0, 5])) == {5: 0}


@pytest.mark.parametrize("lives", [Lives.of([], []), Lives.of([3, 4], [0, 0])])
def test_no_failures_give_no_points(lives):
    assert points(lives) == {}
