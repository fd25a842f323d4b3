"""The fill and the stock that given levels are said to give, against known laws and simulation."""

import numpy as np
import pytest
from scipy import stats

from inventory.policies.counts import Counts
from inventory.policies.optimum import Item, assess, optimise
from inventory.policies.streams import Stream, from_failures, from_usage


def promised(stream, lead_years, point, up_to):
    found = optimise([Item(stream, lead_years, 1, None, fixed=(point, up_to))], target_fill=0.5)
    return found.fill[0], found.value[0]


def simulated(times, sizes, lead_years, point, up_to):
    position, orders = up_to, []
    for size in sizes.tolist():
        position -= size
        orders.append(up_to - position if position <= point else 0)
        position += orders[-1]
    ordered, used = np.append(0, np.cumsum(orders)), np.append(0, np.cumsum(sizes))

    def net(moments):
        return up_to + ordered[np.searchsorted(times, moments - lead_years)] - used[np.searchsorted(times, moments)]

    return np.mean(net(times) >= sizes - 1e-9), np.maximum(net(np.linspace(0, times[-1], 50_001)), 0).mean()


@pytest.mark.parametrize("law", [stats.binom(8, 0.25), stats.poisson(2.5), stats.nbinom(1.5, 0.3)])
def test_counts_follow_their_law(law):
    counts, levels = Counts.of(np.full(12, law.mean()), np.full(12, law.var() - 1e-9)), np.arange(12.0)
    assert counts.at_most(levels) == pytest.approx(law.cdf(levels), abs=1e-6)
    assert counts.first_chances(3)[:, 0] == pytest.approx(law.pmf([0, 1, 2]), abs=1e-6)
    assert counts.left_of(levels) == pytest.approx([law.cdf(np.arange(level)).sum() for level in levels], abs=1e-6)


@pytest.mark.parametrize(("point", "up_to"), [(0, 1), (3, 4), (3, 8), (1, 60)])
def test_poisson_demand_is_exact(point, up_to):
    law, positions = stats.poisson(3), np.arange(point + 1, up_to + 1)
    fill, stock = promised(Stream(1.5), 2, point, up_to)
    assert fill == pytest.approx(law.cdf(positions - 1).mean())
    assert stock == pytest.approx(np.mean([law.cdf(np.arange(level)).sum() for level in positions]), rel=0.01)


def test_a_line_is_likelier_when_the_doubtful_rate_is_high():
    rate = stats.gamma(3, scale=2)
    met = rate.expect(lambda value: value * stats.poisson.cdf(4, value / 2)) / rate.mean()
    assert promised(from_failures(6, 3), 0.5, 4, 5)[0] == pytest.approx(met)


def test_lines_of_four_need_four():
    found = assess([Item(Stream(2, size=4), 0.5, 1, None)] * 4, [3, 4, 7, 8])
    assert found.fill == pytest.approx(stats.poisson.cdf([-1, 0, 0, 1], 1))


@pytest.mark.parametrize(
    ("rate", "size", "whole", "point", "up_to"),
    [
        (2, 5, True, 24, 25),
        (6, 5, True, 25, 60),
        (100, 3, True, 200, 260),
        (6, 0.3, False, 1, 2),
        (4, 8, False, 30, 50),
    ],
)
def test_lumpy_demand_agrees_with_simulation(rate, size, whole, point, up_to):
    rng = np.random.default_rng(1)
    sizes = rng.geometric(1 / size, 40_000) if whole else rng.gamma(3, size / 3, 40_000)
    fill, stock = simulated(rng.exponential(1 / rate, len(sizes)).cumsum(), sizes, 0.5, point, up_to)
    found = promised(Stream(rate, size=size, spread=sizes.std(), whole=whole), 0.5, point, up_to)
    assert found[0] == pytest.approx(fill, abs=0.025)
    assert found[1] == pytest.approx(stock, rel=0.06)


@pytest.mark.parametrize("lead_days", [7, 30, 45, 120])
def test_steady_use_on_any_day_of_the_month_keeps_its_promise(lead_days):
    rng = np.random.default_rng(1)
    sizes = rng.normal(100, 15, 20_000).round()
    (stream,) = from_usage([list(enumerate(sizes[:48]))], 48)
    found = optimise([Item(stream, lead_days / 365, 1, None)], target_fill=0.95)
    times = (np.arange(len(sizes)) + rng.random(len(sizes))) / 12
    fill, _ = simulated(times, sizes, lead_days / 365, found.reorder_point[0], found.order_up_to[0])
    assert 0.93 < fill < 0.998
    assert found.order_up_to[0] < 100 * (1.5 * lead_days / 30 + 2)
