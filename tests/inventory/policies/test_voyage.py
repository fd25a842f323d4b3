from functools import reduce

import numpy as np
import pytest
from scipy import stats

from inventory.policies.streams import Stream, from_failures
from inventory.policies.voyage import chance_of_lasting, kit, pool_size


def test_tiny_kits_come_close_to_brute_force():
    rng, held, extra = np.random.default_rng(1), np.arange(14), []
    for _ in range(40):
        means, prices = rng.uniform(0.1, 3, 3), rng.lognormal(3, 1, 3)
        chance = reduce(np.multiply.outer, [stats.poisson.cdf(held, mean) for mean in means])
        cost = reduce(np.add.outer, [held * price for price in prices])
        found = kit([Stream(4 * mean) for mean in means], 0.25, prices, [1, 1, 1], 0.9)
        assert 0.9 <= found.probability == pytest.approx(chance[tuple(found.quantities)])
        extra.append(found.quantities @ prices / cost[chance >= 0.9].min() - 1)
    assert np.mean(extra) < 0.01 and max(extra) < 0.1


def test_a_weighty_item_carries_less_of_the_risk():
    found = kit([Stream(8)] * 20, 0.25, [10] * 20, [1, 30] * 10, 0.9)
    assert 1 - found.each[1::2].prod() < (1 - found.each[::2].prod()) / 3 and found.probability >= 0.9


def test_an_item_without_a_price_takes_the_median():
    def quantities(prices):
        return kit([Stream(8)] * 5, 0.25, prices, [1] * 5, 0.9).quantities.tolist()

    assert quantities([1, 20, 900, None, 0]) == quantities([1, 20, 900, 20, 20])


def test_nothing_is_taken_for_no_demand_or_no_time():
    assert kit([], 1, [], [], 0.9).probability == 1
    assert kit([Stream()], 1, [None], [1], 0.9).quantities.tolist() == [0]
    assert kit([Stream(5, size=3, spread=2)], 0, [1], [1], 0.9).quantities.tolist() == [0]


def test_what_is_aboard_now():
    each, together = chance_of_lasting([from_failures(6, 3), Stream(2, size=3, spread=2), Stream()], 0.5, [4, 0, 0])
    expected = [stats.nbinom.cdf(4, 3, 0.5), np.exp(-1), 1]
    assert each == pytest.approx(expected) and together == pytest.approx(np.prod(expected))


def test_the_pool_covers_those_in_the_workshop_and_one_more():
    assert pool_size(10, 0.2, 0.95) == stats.poisson.ppf(0.95, 2) + 1
    assert (pool_size(0, 0.2, 0.95), pool_size(10, 0, 0.95)) == (0, 1)


def test_certainty_is_refused():
    with pytest.raises(ValueError, match="below 1"):
        kit([Stream(1)], 1, [1], [1], 1)
