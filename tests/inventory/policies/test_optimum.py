from dataclasses import replace
from functools import reduce

import numpy as np
import pytest
from scipy import stats

from inventory.policies.optimum import Item, assess, gain_per_money, optimise
from inventory.policies.streams import Stream, from_failures, from_usage

PART = Item(Stream(4), lead_years=0.5, price=100, order_cost=None)


def levels(*items, target_fill=0.95, **options):
    found = optimise(items, target_fill=target_fill, **options)
    return list(zip(found.reorder_point.tolist(), found.order_up_to.tolist(), strict=True))


def tiny_site(seed):
    """Three Poisson items, with the fill and the value of every combination of levels."""
    rng, held = np.random.default_rng(seed), np.arange(14)
    items = [Item(Stream(rng.uniform(0.5, 5)), 0.5, rng.lognormal(3, 1), None) for _ in range(3)]
    fills = [stats.poisson.cdf(held - 1, item.stream.per_year / 2) for item in items]
    met = reduce(np.add.outer, [item.stream.per_year * fill for item, fill in zip(items, fills, strict=True)])
    value = reduce(np.add.outer, [item.price * fill.cumsum() for item, fill in zip(items, fills, strict=True)])
    return items, met / sum(item.stream.per_year for item in items), value


def mixed_site(seed, count):
    rng, months = np.random.default_rng(seed), 1 + seed * 7 % 60
    histories = [
        [(rng.integers(months), np.round(size * rng.lognormal(), rng.choice([0, 0, 0, 2]))) for _ in range(lines)]
        for size, lines in zip(rng.lognormal(1, 2, count), rng.geometric(0.15, count) - 1, strict=True)
    ]
    return [
        Item(
            rng.choice([usage, usage + from_failures(2, 3), from_failures(rng.lognormal(0, 3), 5)]),
            lead_years=rng.choice([0, 0.02, 0.5, 2]),
            price=rng.choice([None, 0, *rng.lognormal(3, 2, 8)]),
            order_cost=rng.choice([None, 0, 50]),
            weight=rng.choice([0, 1, 1, 3, 20]),
            floor=rng.choice([0, 0, 0, 3]),
            on_need=rng.random() < 0.1,
        )
        for usage in from_usage(histories, months)
    ]


def test_tiny_sites_come_close_to_brute_force():
    extra, lost = [], []
    for seed in range(40):
        items, fill, value = tiny_site(seed)
        least = value[fill >= 0.95].min()
        extra.append(optimise(items, target_fill=0.95).site_value / least - 1)
        lost.append(fill[value <= 0.8 * least].max() - optimise(items, target_fill=0.95, budget=0.8 * least).site_fill)
    assert min(extra) > -1e-9 and np.mean(extra) < 0.01 and max(extra) < 0.1
    assert min(lost) > -1e-9 and np.mean(lost) < 0.003


@pytest.mark.parametrize("seed", range(24))
def test_any_site_keeps_the_rules(seed):
    items, target = mixed_site(seed, (1, 3, 15, 60)[seed % 4]), (0.5, 0.95, 0.9999)[seed % 3]
    found = optimise(items, target_fill=target)
    assert found.reached and min(found.site_fill, found.weighted_fill) >= target
    for item, point, up_to, fill in zip(items, found.reorder_point, found.order_up_to, found.fill, strict=True):
        assert item.floor - 1 <= point < up_to
        assert up_to == item.floor or not item.on_need
        assert 0 <= fill <= 1 if item.stream.per_year else np.isnan(fill)
    assert len(found.curve) <= 80 and (np.diff(found.curve, axis=0) >= 0).all()
    budget = (found.curve[0][0] + found.site_value) / 2
    assert optimise(items, target_fill=target, budget=budget).site_value <= budget * (1 + 1e-9)


def test_one_item_gets_the_poisson_quantile():
    assert levels(PART) == [(stats.poisson.ppf(0.95, 2), stats.poisson.ppf(0.95, 2) + 1)]


def test_a_lumpy_item_is_not_stuck_at_levels_that_meet_nothing():
    assert levels(replace(PART, stream=Stream(0.1, size=10)), target_fill=0.9) == [(9, 10)]


@pytest.mark.parametrize("stream", [Stream(3, size=400, spread=600), Stream(1e6), Stream(12, size=1e12, spread=1e11)])
def test_large_quantities_land_near_the_target(stream):
    assert 0.95 <= optimise([replace(PART, stream=stream)], target_fill=0.95).site_fill < 0.965


def test_cheap_and_weighty_items_are_served_better():
    found = optimise([PART, replace(PART, price=1), replace(PART, weight=20)] * 20, target_fill=0.95)
    plain, cheap, weighty = found.fill.reshape(-1, 3).mean(axis=0)
    assert plain < cheap and plain < weighty
    assert 0.95 <= found.site_fill < 0.952 < found.weighted_fill
    assert found.curve[0] == (0, 0) and found.curve[-1][1] >= 0.999


def test_the_order_quantity_is_economic_and_at_most_a_years_demand():
    def quantity(**changes):
        ((point, up_to),) = levels(replace(Item(Stream(72), 0.1, 40, 50), **changes))
        return up_to - point

    assert quantity() == quantity(stream=Stream(2), yearly_planned=70) == 30
    assert quantity(price=0.01) == 72
    assert quantity(order_cost=0) == quantity(price=None) == quantity(price=0) == 1


@pytest.mark.parametrize("price", [None, 0])
def test_an_item_without_a_price_is_held_to_the_target_by_itself(price):
    found = optimise([replace(PART, price=price), PART], target_fill=0.95)
    assert found.order_up_to[0] == stats.poisson.ppf(0.95, 2) + 1
    assert found.unpriced.tolist() == [True, False] and found.value[0] == 0


def test_no_lead_time_needs_one_line_on_the_shelf():
    assert levels(replace(PART, lead_years=0)) == [(0, 1)]


def test_no_demand_holds_only_the_floor():
    idle = replace(PART, stream=Stream(), order_cost=500, yearly_planned=9)
    assert levels(idle, replace(idle, floor=2, order_cost=None)) == [(-1, 0), (1, 2)]


def test_no_items():
    found = optimise([], target_fill=0.95)
    assert (found.order_up_to.size, found.site_value, found.site_fill, found.reached) == (0, 0, 1, True)
    assert assess([], []).site_value == gain_per_money([], [], []).size == 0


def test_an_item_ordered_on_need_is_left_out():
    assert levels(PART, replace(PART, on_need=True), replace(PART, on_need=True, floor=2)) == [(5, 6), (-1, 0), (1, 2)]


def test_others_make_up_for_a_fixed_item_if_they_can():
    assert levels(replace(PART, fixed=(4, 5)), PART, target_fill=0.97) == [(4, 5), (6, 7)]
    hopeless = optimise([replace(PART, fixed=(-1, 0)), PART], target_fill=0.95)
    assert not hopeless.reached and hopeless.order_up_to.tolist() == [0, 6]


def test_floors_come_before_the_budget():
    found = optimise([replace(PART, floor=5), PART], target_fill=0.95, budget=10)
    assert found.order_up_to.tolist() == [5, 0] and not found.reached


def test_todays_stock_is_assessed():
    found = assess([PART, PART, replace(PART, stream=Stream())], [3, -1, 2])
    law = stats.poisson(2)
    assert found.fill == pytest.approx([law.cdf(2), 0, np.nan], nan_ok=True)
    assert (found.site_fill, found.site_value) == pytest.approx((law.cdf(2) / 2, 100 * law.cdf([0, 1, 2]).sum() + 200))


def test_what_to_buy_first():
    items = [PART, replace(PART, price=10), replace(PART, price=None), PART]
    gain = (stats.poisson.cdf(3, 2) - stats.poisson.cdf(0, 2)) / 4 / 3
    assert gain_per_money(items, [1, 1, 1, 9], [4] * 4) == pytest.approx([gain / 100, gain / 10, gain / 100, 0])


@pytest.mark.parametrize("change", [{"lead_years": -1}, {"price": np.nan}, {"stream": Stream(np.inf)}])
def test_impossible_figures_are_refused(change):
    with pytest.raises(ValueError, match="finite"):
        levels(replace(PART, **change))
