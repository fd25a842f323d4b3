import math

import numpy as np
import pytest
from scipy.stats import nbinom, poisson

from inventory.policies.demand import Demand, from_failures, planned_share
from inventory.policies.reorder import Levels, fill_rate, levels, order_quantity


def test_the_published_order_quantity():
    assert order_quantity(per_year=72, price=8 / 0.2, order_cost=50) == 30


@pytest.mark.parametrize(("price", "order_cost", "expected"), [(10, 0, 1), (10, None, 1), (None, 50, 1), (0, 50, 72)])
def test_an_order_is_never_absurd(price, order_cost, expected):
    assert order_quantity(72, price, order_cost) == expected


def test_a_known_rate_gives_the_poisson_base_stock():
    found = levels(Demand(12, 12), lead_years=0.25, fill=0.95, quantity=1, reserved=0, minimum=0)
    assert (found.reorder_point, found.order_up_to) == (poisson.ppf(0.95, 3), poisson.ppf(0.95, 3) + 1)
    assert found.fill == pytest.approx(poisson.cdf(found.reorder_point, 3))


def test_doubt_about_the_rate_gives_the_gamma_poisson_mixture():
    assert fill_rate(from_failures(12, 4), 0.25, 6, 1) == pytest.approx(nbinom.cdf(6, 4, 4 / 7))


def test_the_promised_fill_is_what_a_simulated_shelf_achieves():
    point, quantity, lead = 3, 4, 0.25
    shelf = position = point + quantity
    arriving, met = [], 0
    times = np.cumsum(np.random.default_rng(3).exponential(1 / 12, 60_000))
    for time in times:
        while arriving and arriving[0] <= time:
            shelf += quantity
            arriving.pop(0)
        met += shelf > 0
        shelf, position = shelf - 1, position - 1
        if position <= point:
            position += quantity
            arriving.append(time + lead)
    assert fill_rate(Demand(12, 12), lead, point, quantity) == pytest.approx(met / len(times), abs=0.005)


@pytest.mark.parametrize(("reserved", "minimum", "expected"), [(0, 0, (0, 0)), (0, 2, (1, 2)), (3, 0, (2, 3))])
def test_with_no_unplanned_demand_only_floors_and_plans_are_held(reserved, minimum, expected):
    found = levels(Demand(), lead_years=1, fill=0.95, quantity=5, reserved=reserved, minimum=minimum)
    assert found == Levels(*expected, None)


def test_random_failures_take_the_place_of_some_planned_replacements():
    assert planned_share(1000, 1, 1000) == pytest.approx(1 / (math.e - 1))
