import math

import numpy as np
import pytest
from scipy import stats

from reliability.stats.paper import plot_points, survival_steps
from reliability.stats.samples import Intervals, Lives, MaskedFailure
from tests.support.needs import field_data

RUNNING = math.inf


def close(points, tolerance=1e-6):
    return pytest.approx(np.array(points, dtype=float), abs=tolerance)


def overlapping(seed):
    random = np.random.default_rng(seed)
    lower = random.integers(0, 12, 30).astype(float)
    upper = np.maximum(lower + random.choice([0, 1, 3, 6, RUNNING], 30), 1)
    return Intervals.of(lower, upper, random.integers(1, 4, 30))


def test_ranks_are_adjusted_for_suspensions():
    ranks = {10: 1, 30: 1 + 5 / 4, 40: 1 + 2 * 5 / 4}
    expected = close([(age, (rank - 0.3) / 5.4) for age, rank in ranks.items()])
    assert plot_points(Lives.of([30, 10, 50, 20, 40], [1, 1, 0, 0, 1])) == expected
    assert plot_points(Intervals.of([30, 10, 50, 20, 40], [30, 10, RUNNING, RUNNING, 40])) == expected


def test_tied_failures_get_a_point_each():
    assert plot_points(Lives.of([5], [1], [3])) == close([(5, (rank - 0.3) / 3.4) for rank in (1, 2, 3)])


def test_late_entry_takes_the_middle_of_each_step():
    data = Lives.of([10, 20, 30, 40], [1, 1, 0, 0], entry=[0, 0, 15, 15])
    assert survival_steps(data) == close([(0, 1), (10, 1 / 2), (20, 1 / 3), (40, 1 / 3)])
    assert plot_points(data) == close([(10, 1 / 4), (20, 7 / 12)])


def test_a_masked_failure_is_shared_among_its_ages():
    data = Lives.of([30], [0], [4], masked=[MaskedFailure((10.0, 20.0), (1, 1))])
    assert survival_steps(data) == close([(0, 1), (10, 7 / 8), (20, 49 / 64), (30, 49 / 64)])
    assert plot_points(data)[0] == close((10, 1 / 16))


def test_a_table_is_read_at_its_inspections_and_its_last_part_is_off_the_paper():
    data = Intervals.of([0, 10, 30], [10, 30, 50], [2, 5, 3])
    assert plot_points(data) == close([(10, 0.2), (30, 0.7)])
    assert survival_steps(data) == close([(0, 1), (10, 0.8), (30, 0.3), (50, 0)])


@pytest.mark.parametrize("seed", range(3))
def test_overlapping_intervals_match_plain_self_consistency(seed):
    data, ages = overlapping(seed), np.arange(1, 20)
    inside = ((data.lower[:, None] < ages) & (ages <= data.upper[:, None])) | (data.upper[:, None] == ages)
    mass = np.full(ages.size, 1 / ages.size)
    for _ in range(5000):
        mass *= (data.count / (inside @ mass)) @ inside / data.count.sum()
    steps = survival_steps(data)[1:-1]
    assert steps == close([(age, mass[ages > age].sum()) for age, _ in steps], 1e-4)
    assert len(steps) > 3


def test_single_inspections_pool_neighbours_that_are_out_of_order():
    lower, upper, count = np.genfromtxt(
        field_data("life/turbine_wheel.csv"), delimiter=",", skip_header=1, filling_values=RUNNING, unpack=True
    )
    found = dict(plot_points(Intervals.of(lower, upper, count)))
    for age, pooled in {10: [10, 14], 18: [18], 26: [26, 30]}.items():
        cracked, sound = count[np.isin(upper, pooled)].sum(), count[np.isin(lower, pooled)].sum()
        assert found[age] == pytest.approx(cracked / (cracked + sound), abs=1e-5)


def test_a_huge_count_does_not_crowd_out_a_single_part():
    steps = survival_steps(Intervals.of([0, 0, 3, 5, 9], [1, 6, 7, 8, RUNNING], [1, 10**9, 1, 10**9, 1]))
    assert [age for age, _ in steps] == [0, 1, 6, 9]


def test_a_long_record_is_thinned_but_keeps_its_ends_and_its_course():
    random = np.random.default_rng(1)
    times, failed = random.weibull(2, 5000), random.random(5000) < 0.7
    points, steps = plot_points(Lives.of(times, failed)), np.array(survival_steps(Lives.of(times, failed)))
    assert 150 < len(points) <= 200
    assert 150 < len(steps) <= 200
    assert (points[0][0], points[-1][0]) == (times[failed].min(), times[failed].max())
    drawn = steps[steps[:, 0].searchsorted(times, side="right") - 1, 1]
    assert drawn == pytest.approx(
        stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).sf.evaluate(times), abs=0.006
    )
    assert len(plot_points(Lives.of([1, 2], [1, 1], [10**12, 10**12]))) <= 200


@pytest.mark.parametrize("unit", [1e-9, 1e9])
@pytest.mark.parametrize("draw", [plot_points, survival_steps])
def test_unit_and_order_of_rows_change_nothing(draw, unit):
    data = overlapping(7)
    other = Intervals.of(data.lower[::-1] * unit, data.upper[::-1] * unit, data.count[::-1])
    assert np.array(draw(other)) / [unit, 1] == close(draw(data))


@pytest.mark.parametrize(
    ("data", "steps"),
    [
        (Lives.of([], []), []),
        (Intervals.of([0], [RUNNING]), []),
        (Lives.of([5, 9], [0, 1], [1, 0]), [(0, 1), (5, 1)]),
        (Intervals.of([0, 2], [5, 9]), [(0, 1), (5, 0), (9, 0)]),
    ],
)
def test_nothing_to_plot(data, steps):
    assert plot_points(data) == []
    assert survival_steps(data) == steps
