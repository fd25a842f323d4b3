"""The published reference values, through the REST calculators."""

import csv
import math
from itertools import product

import pytest
from scipy.integrate import quad, solve_ivp

from core.calculators.registry import CALCULATORS
from tests.support.needs import field_data


@pytest.fixture
def calculate(office):
    return lambda name, expect=200, **given: office.post(f"calculators/{name}", expect, **given)


def test_the_rate_that_a_requirement_allows(calculate):
    found = calculate("requirement", reliability=0.75, hours=600)
    assert (round(found["rate"] * 1e5, 2), round(found["mtbf_hours"], 1)) == (47.95, 2085.6)


def test_the_bound_with_no_failures(calculate):
    found = calculate("failure-rate", failures=0, hours=28909.8, confidence=0.75)
    assert (round(found["mtbf_lower_hours"]), found["mtbf_hours"], found["verdict"]) == (20854, None, None)


def test_the_m503_misses_its_requirement(calculate):
    found = calculate("failure-rate", failures=39, hours=28909.8, mission_hours=600, required_reliability=0.75)
    assert (round(found["mtbf_hours"], 1), round(found["reliability"], 3), found["verdict"]) == (741.3, 0.445, "missed")
    assert (round(found["rate_lower"], 6), round(found["rate_upper"], 6)) == (1.014e-3, 1.762e-3)


@pytest.mark.parametrize(
    ("failures", "hours", "verdict"), [(0, 1000, "not shown yet"), (0, 7000, "met"), (14, 30000, "not shown yet")]
)
def test_a_requirement_is_met_only_when_its_bound_is(calculate, failures, hours, verdict):
    given = {"failures": failures, "hours": hours, "mission_hours": 600, "required_reliability": 0.75}
    assert calculate("failure-rate", **given)["verdict"] == verdict


def test_series_spares_and_operational_reliability(calculate):
    found = calculate("system", reliabilities=[0.78, 0.86, 0.86, 0.81], spares=1, operation=0.9, repair=0.8)
    assert (round(found["reliability"], 4), round(found["with_spares"], 4)) == (0.4673, 0.7162)
    assert found["operational"] == pytest.approx(0.7162 * 0.9 * 0.8, abs=1e-4)


@pytest.mark.parametrize("needed", [1, 2, 3, 4])
def test_k_out_of_n_equals_counting_every_state(calculate, needed):
    blocks = [0.78, 0.86, 0.5, 0.99]
    states = [state for state in product([0, 1], repeat=4) if sum(state) >= needed]
    expected = sum(math.prod(p if up else 1 - p for p, up in zip(blocks, state, strict=True)) for state in states)
    assert calculate("system", reliabilities="0.78, 0.86; 0.5 0.99", needed=needed)["reliability"] == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("mtbf", "mttr", "expected"),
    [(705.24, 26.495, 0.9638), (707.39, 26.70, 0.9636), (675.27, 26.52, 0.9622), (672.165, 29.76, 0.9576)],
)
def test_the_charging_machines_availability(calculate, mtbf, mttr, expected):
    assert round(calculate("availability", mtbf_hours=mtbf, mttr_hours=mttr)["inherent_availability"], 4) == expected


@pytest.mark.parametrize(("calendar", "down", "expected"), [(20318.75, 82.25, 0.9960), (8760, 320, 0.9635)])
def test_the_furnaces_utilisation(calculate, calendar, down, expected):
    assert (
        round(calculate("utilisation", calendar_hours=calendar, planned_stop_hours=down)["availability"], 4) == expected
    )


def test_the_markov_model_equals_its_differential_equation(calculate):
    fail, repair, hours = 1 / 200, 1 / 30, 90
    solved = solve_ivp(
        lambda t, y: [repair * (1 - y[0]) - fail * y[0], y[0]], (0, hours), [1, 0], rtol=1e-10, atol=1e-12
    )
    working, uptime = solved.y[:, -1]
    found = calculate("availability", mtbf_hours=200, mttr_hours=30, mission_hours=hours, tolerated_stop_hours=8)
    names = ("availability_at_end", "uptime_hours", "downtime_hours", "expected_failures")
    assert [found[name] for name in names] == pytest.approx([working, uptime, hours - uptime, fail * uptime])
    assert found["no_long_stop"] == pytest.approx(1 - math.exp(-8 / 30) * (1 - math.exp(-90 / 200)))


def test_the_furnaces_printed_law(calculate):
    assert round(calculate("weibull", shape=1.1462, coefficient=0.02395, age=10.22)["reliability_at_age"], 3) == 0.709


def test_a_weibull_law_is_read_correctly(calculate):
    found = calculate("weibull", shape=2, scale=1000, age=500)
    assert found["mean_life"] == pytest.approx(quad(lambda t: math.exp(-((t / 1000) ** 2)), 0, 1e4)[0])
    assert (found["hazard_at_age"], found["b10"], found["service_life"]) == pytest.approx((1e-3, 324.593, 597.223))


@pytest.mark.parametrize("scale", [1000, 1])
def test_age_replacement(calculate, scale):
    found = calculate("replacement-age", shape=2.5, scale=scale, planned_cost=1, failure_cost=5, yearly_use=scale)
    assert (found["best_age"] / scale, found["cost_rate"] * scale) == pytest.approx((0.493047, 3.46204), rel=2e-6)
    assert found["yearly_saving"] == pytest.approx(5 / math.gamma(1.4) - 3.46204, rel=1e-5)


@pytest.mark.parametrize(("scale", "expected"), [(193220, 107685), (19322, 699)])
def test_the_unused_life_optimum(calculate, scale, expected):
    stoppage = 171610 / (scale * math.gamma(1 + 1 / 1.842))  # gives the paper's right side
    found = calculate("replacement-age", shape=1.842, scale=scale, planned_cost=1, failure_cost=1 + stoppage)
    assert round(found["unused_life_age"]) == expected


@pytest.mark.parametrize(
    ("shape", "failure_cost", "reason"),
    [(1, 5, "does not wear out"), (0.7, 5, "does not wear"), (3, 1, "no more"), (1.1, 1.5, "too slowly")],
)
def test_run_to_failure_has_its_reason(calculate, shape, failure_cost, reason):
    found = calculate("replacement-age", shape=shape, scale=1000, planned_cost=1, failure_cost=failure_cost)
    assert (found["best_age"], reason in found["conclusion"]) == (None, True)


def test_trends_of_public_data(calculate):
    with field_data("recurrent/expected.csv").open() as file:
        expected = list(csv.DictReader(file))
    found = {
        row["file"]: calculate("trend", events=field_data(f"recurrent/{row['file']}").read_text())["trend"]
        for row in expected
    }
    for row in expected:
        trend = found[row.pop("file")]
        figures = [trend["failures"], trend["power_law"]["shape"], trend["power_law"]["scale"], trend["laplace"]]
        assert figures == pytest.approx([float(value) for value in row.values()], rel=1e-5)
    assert [trend["direction"] for trend in found.values()] == ["worsening", "steady", "worsening"]
    assert round(dict(found["valve_seats.csv"]["mean_cumulative"])[653], 3) == 1.543


@pytest.mark.parametrize("unit", [1, 1e-9, 1e9])
def test_pasted_lives_in_any_unit(calculate, unit):
    lives = "time\tstatus\n" + "\n".join(f"{time * unit}\t1" for time in (3600, 4000, 2500, 4800, 5500))
    fit = calculate("life-data", lives=lives)["analysis"]["fit"]
    assert (round(fit["shape"], 4), round(fit["scale"] / unit, 1)) == (4.6236, 4476.3)


def test_a_bad_line_in_a_bare_column_is_named(calculate):
    assert calculate("life-data", 400, lives="100\nabc\n300")["lives"][0].startswith("Row 2, column time: “abc”")


def test_a_bare_column_is_so_many_failures(calculate):
    assert (
        round(calculate("life-data", lives="3600\n4000\n2500\n4800\n5500\n")["analysis"]["fit"]["shape"], 4) == 4.6236
    )


@pytest.mark.parametrize("lives", ["time,status\n5,0", "7 7 7", "time,status\n1,0\n2,0\n3,1"])
def test_no_finite_estimate_is_a_reason(calculate, lives):
    analysis = calculate("life-data", lives=lives)["analysis"]
    assert (analysis["fit"]["shape"], analysis["b10"], bool(analysis["fit"]["reason"])) == (None, None, True)


@pytest.mark.parametrize(
    ("name", "given", "field"),
    [
        ("life-data", {"lives": "time,status\n5,1\n0,1"}, "lives"),
        ("life-data", {"lives": "5 1\n6 0"}, "lives"),
        ("trend", {"events": "unit,time,event\nA,5,1"}, "events"),
        ("system", {"reliabilities": [0.5, 1.5]}, "reliabilities"),
        ("system", {"reliabilities": [0.5], "needed": 2}, "needed"),
        ("utilisation", {"calendar_hours": 10, "failure_stop_hours": 11}, "calendar_hours"),
        ("weibull", {"shape": 2}, "scale"),
        ("failure-rate", {"failures": 1, "hours": 10, "required_reliability": 0.5}, "mission_hours"),
    ],
)
def test_bad_input_names_its_field(calculate, name, given, field):
    assert list(calculate(name, 400, **given)) == [field]


@pytest.mark.parametrize("name", CALCULATORS)
def test_every_calculator_opens_on_its_example_and_no_number_breaks_it(office, name):
    browser = office.browser_as("crew")
    assert browser.get(f"/calculators/{name}/").context["found"]["conclusion"]
    examples = {
        key: field.initial for key, field in CALCULATORS[name].given().fields.items() if field.initial is not None
    }
    for key in CALCULATORS[name].given().fields:
        for value, allowed in [
            *product(["NaN", "Infinity", "1e300", "x"], [{400}]),
            *product([0, 1e-12, 0.06, 99, 10**9, 1e15], [{200, 400}]),
        ]:
            assert office.api.post(f"/api/v1/calculators/{name}/", examples | {key: value}).status_code in allowed, (
                key,
                value,
            )
    wrong = browser.post(f"/calculators/{name}/", examples | {key: "x"})
    assert list(wrong.context["form"].errors) == [key]
