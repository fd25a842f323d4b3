import numpy as np
import pytest

from inventory.policies.ageing import expected_failures, planned_share


def simulated(shape, age, hours, interval, runs=10_000):
    rng, limit = np.random.default_rng(1), interval or np.inf
    now, ages, failures, planned = np.zeros(runs), age, 0, 0
    while (now <= hours).any():
        life = 1000 * ((ages / 1000) ** shape + rng.exponential(size=runs)) ** (1 / shape)
        now += np.maximum(np.minimum(life, limit) - ages, 0)
        failures += np.mean((now <= hours) & (life < limit))
        planned += np.mean((now <= hours) & (life >= limit))
        ages = 0
    return failures, planned


@pytest.mark.parametrize("shape", [0.6, 1.5, 4])
@pytest.mark.parametrize(("hours", "interval"), [(300, None), (4000, None), (300, 700), (2800, 700), (9050, 200)])
def test_against_simulation(shape, hours, interval):
    ages = [0, 600, 1500]
    failures, _ = np.transpose([simulated(shape, age, hours, interval) for age in ages])
    assert expected_failures(shape, 1000, ages, hours, interval) == pytest.approx(failures, rel=0.025, abs=0.015)


@pytest.mark.parametrize("interval", [None, 300, 1e9])
def test_random_failures_heed_neither_age_nor_plan(interval):
    hours = np.array([0, 1, 2500, 1e7])
    assert expected_failures(1, 1000, [0, 50, 9000, 10], hours, interval) == pytest.approx(hours / 1000, rel=1e-3)


@pytest.mark.parametrize("shape", [1, 3])
def test_failures_take_the_place_of_some_planned_replacements(shape):
    planned = simulated(shape, 0, 70_000, 700, runs=500)[1]
    assert planned_share(700, shape, 1000) == pytest.approx(planned / 100, rel=0.02)


def test_a_part_far_past_its_life_fails_at_once():
    assert expected_failures(20, 1000, [1e6], 100) == pytest.approx([1])


def test_no_parts_and_no_running():
    assert expected_failures(2, 1000, [], 100).size == 0
    assert expected_failures(2, 1000, [0, 5000], 0, 800).tolist() == [0, 0]


def test_an_impossible_law_is_refused():
    with pytest.raises(ValueError, match="above 0"):
        expected_failures(2, 1000, [0], 100, interval=0)
