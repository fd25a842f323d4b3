"""A reorder point and an order-up-to level for one item at one site."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from scipy.special import betainc, pdtr

from inventory.policies.demand import Demand

HOLDING_COST_A_YEAR = 0.2  # of the price


@dataclass(frozen=True)
class Levels:
    """An order is due at or below `reorder_point`, and fills up to `order_up_to`. Both are 0 to hold nothing."""

    reorder_point: int
    order_up_to: int
    fill: float | None  # None without unplanned demand


def order_quantity(per_year: float, price: float | None, order_cost: float | None) -> int:
    """The economic quantity √(2·X·Pf ÷ Pj) (Zirojević and Milić 1987), and at most a year's demand.

    One at a time where ordering is free or the price is unknown.
    """
    if not order_cost or price is None:
        return 1
    economic = math.sqrt(2 * per_year * order_cost / (HOLDING_COST_A_YEAR * price)) if price else math.inf
    return max(1, round(min(economic, per_year)))


def fill_rate(demand: Demand, lead_years: float, reorder_point: int, quantity: int) -> float:
    """The chance that a demand is met in full from the shelf (Hadley and Whitin 1963).

    On hand + on order is spread evenly over the `quantity` levels above the reorder point. Demand in the lead time is
    negative binomial, or Poisson where its variance is no more than its mean.
    """
    levels = np.linspace(reorder_point + 1, reorder_point + quantity, min(quantity, 200)).round()
    spare = levels[levels >= demand.line_size] - demand.line_size
    mean = demand.per_year * lead_years
    excess = demand.lumpiness * lead_years + demand.doubt * lead_years**2 - mean
    met = betainc(mean**2 / excess, spare + 1, mean / (mean + excess)) if excess > 1e-9 * mean else pdtr(spare, mean)
    return float(met.sum()) / len(levels)


def levels(demand: Demand, *, lead_years: float, fill: float, quantity: int, reserved: int, minimum: int) -> Levels:
    """The lowest levels that reach `fill`, raised by what is `reserved` for planned work, and never under `minimum`."""
    point, quantity = (_least_point(demand, lead_years, fill, quantity), quantity) if demand.per_year else (-1, 1)
    point = max(point + reserved, minimum - 1)
    reached = fill_rate(demand, lead_years, point - reserved, quantity) if demand.per_year else None
    return Levels(max(point, 0), point + quantity, reached)


def _least_point(demand: Demand, lead_years: float, fill: float, quantity: int) -> int:
    def enough(point: int) -> bool:
        return fill_rate(demand, lead_years, point, quantity) >= fill

    high = 0
    while not enough(high) and high < 10**15:
        high = 2 * high + 1
    return bisect_left(range(high), True, lo=high // 2, key=enough)
