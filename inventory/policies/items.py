"""An item as the optimum sees it, and a site's items as columns."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from inventory.policies.shelf import Shelf
from inventory.policies.streams import Stream
from inventory.policies.totals import MOST_UNITS, Streams
from reliability.stats.samples import Floats, Ints

HOLDING_COST_A_YEAR = 0.2  # of the price
# An item whose shortage does not matter is served last, but it still counts in the plain fill.
LEAST_WEIGHT = 1e-6


@dataclass(frozen=True)
class Item:
    stream: Stream
    lead_years: float  # from the demand to the refill being on the shelf
    price: float | None
    order_cost: float | None
    weight: float = 1  # how much a shortage matters
    floor: int = 0  # the position is never left under this
    fixed: tuple[int, int] | None = None  # a person's reorder point and order-up-to level, raised only to the floor
    on_need: bool = False  # stocked only to its floor, and left out of the site's fill
    yearly_planned: float = 0  # units for planned work, which only enlarge the order quantity


def order_quantity(per_year: float, price: float | None, order_cost: float | None) -> int:
    """The economic quantity √(2·X·Pf ÷ Pj) (Zirojević and Milić 1987), and at most a year's demand.

    One at a time where ordering is free or there is no price.
    """
    if not order_cost or not price:
        return 1
    economic = math.sqrt(2 * per_year * order_cost / (HOLDING_COST_A_YEAR * price))
    return max(1, min(round(min(economic, MOST_UNITS)), math.floor(per_year + 1e-9)))


def prices_or_median(prices: Floats) -> Floats:
    """For ranking, an item without a price is taken to be an ordinary one."""
    return np.where(prices > 0, prices, np.median(prices[prices > 0]) if prices.any() else 1)


class Items:
    def __init__(self, items: Sequence[Item]) -> None:
        rows = [(i.lead_years, i.price or 0, i.weight, i.floor, i.order_cost or 0, i.yearly_planned) for i in items]
        table = np.array(rows, dtype=float).reshape(-1, 6)
        if not (np.isfinite(table) & (table >= 0)).all():
            raise ValueError("Lead times, prices, costs, weights and quantities must be finite and not negative.")
        lead_years, self.price, weight, self.floor = table.T[:4]
        streams = Streams.of([item.stream for item in items])
        self.rows = np.arange(len(items))
        self.shelf = Shelf(streams, lead_years)
        self.weight = np.maximum(weight, LEAST_WEIGHT)
        self.demanded = streams.lines_per_year > 0
        on_need = np.array([item.on_need for item in items], dtype=bool)
        self.lines = np.where(on_need, 0, streams.lines_per_year)  # those that count in the site's fill
        self.free = (self.lines > 0) & np.array([item.fixed is None for item in items], dtype=bool)
        lowest = np.array([_lowest(item) for item in items], dtype=float).reshape(-1, 2)
        self.lowest_point, self.quantity = lowest.T

    @classmethod
    def of(cls, items: "Sequence[Item] | Items") -> "Items":
        return items if isinstance(items, Items) else cls(items)

    def up_to(self, rows: Ints, point: Floats) -> Floats:
        """The order-up-to level that goes with a reorder point. An optimised item at −1 is not held at all."""
        return np.where(self.free[rows] & (point < 0), 0, point + self.quantity[rows])

    def fills(self, fill: Floats) -> tuple[float, float]:
        """The site's plain and weighted fill. Where nothing is asked for, nothing is missed."""
        if not self.lines.any():
            return 1.0, 1.0
        return float(np.average(fill, weights=self.lines)), float(np.average(fill, weights=self.lines * self.weight))


def _lowest(item: Item) -> tuple[int, int]:
    """The lowest reorder point that the item may have, and its order quantity."""
    if item.fixed is not None:
        up_to = max(item.fixed[1], item.floor)
        point = min(max(item.fixed[0], item.floor - 1), up_to - 1)
        return point, up_to - point
    if item.on_need or not (item.floor or item.stream.per_year):
        return item.floor - 1, 1
    return item.floor - 1, order_quantity(item.stream.per_year + item.yearly_planned, item.price, item.order_cost)
