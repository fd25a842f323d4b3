"""The published spares methods: reference values through the REST calculators, and naive second implementations."""

from itertools import product

import numpy as np
import pytest
from scipy import stats

from inventory.policies.published.common import OutOfRange
from inventory.policies.published.poisson_rq import best_policy
from inventory.policies.published.renewal import renewal_spares, weibull_variance
from inventory.policies.published.signal import signal_stock

SIGNAL = {"peak_monthly": 10, "mean_monthly": 6, "lead_months": 2, "order_cost": 50, "holding": 8}
NORM = {"machines": 4, "per_machine": 6, "cover_months": 12, "life_months": 18}
SEAL = {"mean_life": 100, "variance": 3600, "horizon": 8000, "probability": 0.95}
POLICY = {"holding": 20, "shortage": 150, "order_cost": 100, "rate": 1.5, "lead": 2}


@pytest.fixture
def calculate(office):
    return lambda name, expect=200, **given: office.post(f"calculators/{name}", expect, **given)


def test_signal_stock_critical_stock_and_order_quantity(calculate):
    found = calculate("signal-stock", **SIGNAL)
    assert (found["signal_stock"], found["critical_stock"], found["order_quantity"]) == (20, 8, 30)


def test_the_sawtooth_orders_a_lead_time_before_each_delivery():
    stock = signal_stock(**SIGNAL)
    assert stock.on_hand() == [(0, 38), (5, 8), (5, 38), (10, 8), (10, 38), (15, 8), (15, 38)]
    assert stock.with_orders() == [(0, 38), (3, 20), (3, 50), (8, 20), (8, 50), (13, 20), (13, 50), (15, 38)]


def test_free_orders_are_one_at_a_time(calculate):
    assert calculate("signal-stock", **SIGNAL | {"order_cost": 0})["conclusion"].startswith("Order 1 when")


@pytest.mark.parametrize(
    ("table", "life_months", "unrounded", "spares"),
    [
        ("tudor", 18, 8.64, 9),
        ("Zirojević", 18, 11.52, 12),
        ("tudor", 6, 48, 48),
        ("zirojevic", 6, 48, 48),
        ("tudor", 12, 12.96, 13),
        ("zirojevic", 12, 24, 24),
    ],
)
def test_the_norm(calculate, table, life_months, unrounded, spares):
    found = calculate("spares-norm", **NORM | {"table": table, "life_months": life_months})
    assert (found["unrounded"], found["spares"]) == (pytest.approx(unrounded), spares)


def test_a_whole_norm_is_not_rounded_up_by_floating_point(calculate):
    assert calculate("spares-norm", machines=5, per_machine=2, cover_months=30, life_months=12)["spares"] == 16


@pytest.mark.parametrize(
    ("table", "name", "tenths"),
    [
        ("tudor", "ka", [10, 10, 9, 9, 8, 8, 8]),
        ("tudor", "kb", [10, 8, 7, 7, 6, 6, 5, 5, 4, 4, 4]),
        ("zirojevic", "ka", [10, 10, 9, 9, 8, 8, 7, 7, 6, 6, 6]),
        ("zirojevic", "kb", [10, 10, 9, 9, 8, 8, 7, 7, 7, 7, 6, 6, 5, 4, 4, 3, 3]),
    ],
)
def test_every_coefficient_and_one_past_the_end(calculate, table, name, tenths):
    for count, expected in enumerate(tenths, 1):
        given = NORM | {"table": table, "machines": count, "per_machine": count}
        assert calculate("spares-norm", **given)[name] == expected / 10


def test_the_seals_for_8000_hours(calculate):
    found = calculate("renewal-spares", **SEAL)
    assert (found["spares"], found["gamma_spares"], found["poisson_spares"]) == (89, 89, 95)
    assert [round(found[name], 2) for name in ("normal", "renewals", "gamma_renewals")] == [88.83, 79.68, 79.68]


@pytest.mark.parametrize(("horizon", "fitted"), list(product([1e-4, 0.3, 9], [1, 7, 100_000])))
def test_random_gamma_lives_are_poisson(horizon, fitted):
    for probability in (0.01, 0.95, 0.9999):
        found = renewal_spares(mean_life=1, variance=1, horizon=horizon, probability=probability, fitted=fitted)
        assert (found.gamma_spares, found.gamma_renewals) == (found.poisson_spares, pytest.approx(horizon * fitted))


@pytest.mark.parametrize("shape", [0.5, 4])
def test_several_fitted_parts_match_a_simulation(shape):
    ends = np.random.default_rng(1).gamma(shape, 1 / shape, (20_000, 5, 40)).cumsum(axis=2)
    used = (ends <= 2.5).sum(axis=(1, 2))
    found = renewal_spares(mean_life=1, variance=1 / shape, horizon=2.5, probability=0.9, fitted=5)
    assert (found.gamma_spares, found.gamma_renewals) == (np.quantile(used, 0.9), pytest.approx(used.mean(), rel=0.01))


def test_the_variance_of_a_weibull_life():
    law = stats.weibull_min(2.5, scale=40)
    assert weibull_variance(law.mean(), 2.5) == pytest.approx(law.var())


def test_students_bounds(calculate):
    lives = [3600, 4000, 2500, 4800, 5500]
    found = calculate("mean-life", lives=lives)
    assert (found["mean"], found["degrees_of_freedom"], round(found["t"], 3)) == (4080, 4, 2.776)
    assert (found["lower"], found["upper"]) == pytest.approx(tuple(stats.ttest_1samp(lives, 0).confidence_interval()))
    assert calculate("mean-life", lives=[1, 100])["lower"] == 0


def test_exact_poisson_r_q(calculate):
    found = calculate("poisson-rq", **POLICY)
    assert (found["reorder_point"], found["order_quantity"], round(found["cost"], 4)) == (3, 5, 107.9236)


@pytest.mark.parametrize(
    ("rate", "lead", "shortage", "order_cost"), list(product([0.05, 1.5, 14], [0, 2], [3, 150, 1e6], [0, 101]))
)
def test_r_q_equals_brute_force(rate, lead, shortage, order_cost):
    demand = np.arange(200)
    chances = stats.poisson.pmf(demand, rate * lead)
    cost_at = {y: chances @ np.maximum(20 * (y - demand), shortage * (demand - y)) for y in range(-40, 130)}

    def cost(r, q):
        return (order_cost * rate + sum(cost_at[y] for y in range(r + 1, r + q + 1))) / q

    least = min(cost(r, q) for r in range(-40, 70) for q in range(1, 50))
    found = best_policy(rate=rate, lead=lead, holding=20, shortage=shortage, order_cost=order_cost)
    r, q = found.reorder_point, found.order_quantity
    assert (found.cost, cost(r, q)) == pytest.approx((least, least))
    assert found.fill == pytest.approx(np.mean([chances[demand < y].sum() for y in range(r + 1, r + q + 1)]))


def test_the_corners_of_r_q_give_a_policy_or_a_refusal():
    for rate, lead, shortage, order_cost in product([1e-12, 1e6], [0, 1], [1e-6, 1, 1e6], [0, 600, 1e15]):
        try:
            found = best_policy(rate=rate, lead=lead, holding=1, shortage=shortage, order_cost=order_cost)
        except OutOfRange as error:
            assert error.argument == "order_cost"
        else:
            assert found.cost >= 0 and 0 <= found.fill <= 1


@pytest.mark.parametrize(
    ("name", "given", "field"),
    [
        ("signal-stock", SIGNAL | {"peak_monthly": 5}, "peak_monthly"),
        ("spares-norm", NORM | {"table": "other"}, "table"),
        ("renewal-spares", SEAL | {"horizon": 1e12}, "horizon"),
        ("renewal-spares", SEAL | {"variance": 1e12}, "variance"),
        ("mean-life", {"lives": [5]}, "lives"),
        ("poisson-rq", POLICY | {"rate": 1e9}, "rate"),
        ("poisson-rq", POLICY | {"order_cost": 1e14}, "order_cost"),
        ("poisson-rq", POLICY | {"shortage": 1e-9}, "shortage"),
    ],
)
def test_a_refusal_names_its_field(calculate, name, given, field):
    assert list(calculate(name, 400, **given)) == [field]
