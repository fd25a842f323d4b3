import math

import numpy as np
import pytest
from scipy import optimize, stats

from reliability.stats.laws import LAWS, compare_laws
from reliability.stats.methods import fit_by
from reliability.stats.samples import Intervals, Lives, MaskedFailure
from tests.support.needs import field_data

RUNNING = math.inf
TIMES = np.array([12.0, 25, 31, 44, 52, 60, 75, 90])
FAILED = np.array([1, 1, 0, 1, 1, 0, 1, 0], dtype=bool)
AWKWARD = Lives.of(
    TIMES, FAILED, [1, 2, 1, 3, 2, 1, 2, 1], [0, 5, 0, 20, 0, 30, 10, 0], [MaskedFailure((20.0, 55.0), (2, 1), 2)]
)
# Each law in scipy, and its arguments there, from the parameters in the order that Remont gives them.
SCIPY = {
    "weibull": (stats.weibull_min, lambda shape, scale: (shape, 0, scale)),
    "exponential": (stats.expon, lambda mean: (0, mean)),
    "lognormal": (stats.lognorm, lambda sigma, median: (sigma, 0, median)),
    "normal": (stats.norm, lambda mean, deviation: (mean, deviation)),
    "gamma": (stats.gamma, lambda shape, scale: (shape, 0, scale)),
}


def by_name(data):
    return {law.name: law for law in compare_laws(data)}


def naive_log_likelihood(data, name, parameters):
    law, arguments = SCIPY[name][0], SCIPY[name][1](*parameters)
    if isinstance(data, Intervals):
        lower, upper = law.sf([np.where(data.lower > 0, data.lower, -np.inf), data.upper], *arguments)
        return data.count @ np.log(lower - upper)
    ended = np.where(data.failed, law.logpdf(data.time, *arguments), law.logsf(data.time, *arguments))
    value = data.count @ (ended - np.where(data.entry > 0, law.logsf(data.entry, *arguments), 0))
    for masked in data.masked:
        rates = law.pdf(masked.ages, *arguments) / law.sf(masked.ages, *arguments)
        value += masked.count * math.log(rates @ masked.weights)
    return value


def assert_is_the_naive_maximum(data, found):
    logs = np.log(list(found.parameters.values()))
    best = optimize.minimize(lambda x: -naive_log_likelihood(data, found.name, np.exp(x)), logs + 0.02, method="BFGS")
    assert found.log_likelihood == pytest.approx(-best.fun, abs=1e-5)
    assert logs == pytest.approx(best.x, abs=1e-3)


@pytest.mark.parametrize("name", LAWS)
def test_suspended_lives_match_scipy(name):
    found, (law, arguments) = by_name(Lives.of(TIMES, FAILED))[name], SCIPY[name]
    expected = law.fit(stats.CensoredData.right_censored(TIMES, ~FAILED), **({} if name == "normal" else {"floc": 0}))
    assert arguments(*found.parameters.values()) == pytest.approx(expected, rel=1e-4)
    assert (found.mean_life, found.b10) == pytest.approx((law.mean(*expected), law.ppf(0.1, *expected)), rel=1e-4)


@pytest.mark.parametrize(
    "data", [AWKWARD, Intervals.of([0, 10, 15, 30, 40], [12, 30, 25, 45, RUNNING], [2, 5, 1, 4, 3])]
)
def test_late_entry_masked_failures_and_intervals_match_a_naive_search(data):
    for found in compare_laws(data):
        assert_is_the_naive_maximum(data, found)


@pytest.mark.parametrize("name", ["bearing_cage", "generator_fan", "turbine_wheel"])
def test_field_data_match_a_naive_search(name):
    columns = np.genfromtxt(field_data(f"life/{name}.csv"), delimiter=",", skip_header=1, filling_values=RUNNING).T
    data = Intervals.of(*columns) if name == "turbine_wheel" else Lives.of(*columns)
    for found in compare_laws(data):
        assert_is_the_naive_maximum(data, found)


def test_laws_are_ranked_by_corrected_aic():
    found = compare_laws(Lives.of(TIMES, FAILED))
    penalties = {1: 2 + 4 / 6, 2: 4 + 12 / 5}
    scores = [penalties[len(law.parameters)] - 2 * law.log_likelihood for law in found]
    assert [law.aic for law in found] == pytest.approx(sorted(scores))
    assert [law.behind for law in found] == pytest.approx([score - scores[0] for score in scores])


@pytest.mark.parametrize(("name", "parameters"), [("weibull", (2, 9)), ("lognormal", (1, 9)), ("gamma", (0.3, 9))])
def test_a_large_sample_shows_its_own_law(name, parameters):
    times = SCIPY[name][0].rvs(*SCIPY[name][1](*parameters), size=2000, random_state=1)
    assert compare_laws(Lives.of(times, np.ones(2000)))[0].name == name


def test_lives_spread_over_many_decades_have_their_sample_moments():
    times = np.random.default_rng(2).weibull(0.15, 40)
    found = by_name(Lives.of(times, np.ones(40)))
    assert found["normal"].parameters == pytest.approx({"mean": times.mean(), "deviation": times.std()}, rel=1e-4)
    assert found["lognormal"].parameters["sigma"] == pytest.approx(np.log(times).std(), rel=1e-4)
    assert found["normal"].b10 is None
    assert "below zero" in found["normal"].reason


def test_a_steep_law_is_found_among_wide_intervals():
    data = Intervals.of([5.1, 9.95, 5, 10.02, 0], [10.05, 9.95, 9.96, RUNNING, 9.98])
    for found in compare_laws(data):
        assert found.b10 == pytest.approx(1 if found.name == "exponential" else 9.8, abs=0.2)


def test_a_fit_passed_in_changes_nothing():
    assert compare_laws(AWKWARD, fit_by("mle", AWKWARD)) == compare_laws(AWKWARD)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_unit_and_order_of_rows_change_nothing(unit):
    masked = [MaskedFailure((20 * unit, 55 * unit), (2, 1), 2)]
    other = Lives.of(TIMES[::-1] * unit, FAILED[::-1], AWKWARD.count[::-1], AWKWARD.entry[::-1] * unit, masked)
    for found, expected in zip(compare_laws(other), compare_laws(AWKWARD), strict=True):
        assert (found.behind, found.mean_life / unit) == pytest.approx((expected.behind, expected.mean_life), abs=1e-3)


@pytest.mark.parametrize(
    "data", [Lives.of([], []), Lives.of([5], [0]), Lives.of([5], [1], entry=[5]), Intervals.of([0], [5], [3])]
)
def test_no_estimate_comes_with_its_reason(data):
    found = compare_laws(data)
    assert [(law.name, law.parameters, law.aic, law.b10) for law in found] == [(name, {}, None, None) for name in LAWS]
    assert all(law.reason for law in found)


@pytest.mark.parametrize(("count", "behind"), [(1, None), (4, 0)])
def test_equal_times_leave_only_the_exponential_law(count, behind):
    first, *others = compare_laws(Lives.of([5], [1], [count]))
    assert (first.name, first.mean_life, first.behind) == ("exponential", pytest.approx(5), behind)
    assert bool(first.reason) == (behind is None)
    assert all(law.reason and not law.parameters for law in others)


def test_a_law_that_runs_to_an_extreme_comes_last():
    random = np.random.default_rng(3)
    times = (1 + random.exponential(size=200)) ** 2
    last = compare_laws(Lives.of(times, np.ones(200), entry=np.ones(200)))[-1]
    assert last.log_likelihood is None
    assert "extreme" in last.reason
