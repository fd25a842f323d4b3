"""What a reorder point and an order-up-to level give: the fill, and the mean stock on the shelf.

Shortages wait. The position, on hand + on order, stands at the order-up-to level for the first line after each order,
and is spread evenly below it for the others. A line is met if the position one lead time earlier covers it and all the
lines since.
"""

import numpy as np

from inventory.policies.totals import Streams, Totals
from reliability.stats.samples import Floats, Ints


class Shelf:
    """Each method takes the items' `rows`, and a reorder point and an order-up-to level for each."""

    def __init__(self, streams: Streams, lead_years: Floats) -> None:
        self._streams = streams
        self._on_its_way = Totals.during(streams, lead_years)
        self.needed = Totals.up_to_a_line(streams, lead_years)

    def fill(self, rows: Ints, point: Floats, up_to: Floats) -> Floats:
        fill = self.needed.at_most(rows, up_to)
        batched, low, high, share = self._below_the_top(rows, point, up_to)
        lower = (self.needed.left_of(rows[batched], high) - self.needed.left_of(rows[batched], low)) / (high - low)
        fill[batched] += share * (np.clip(lower, 0, fill[batched]) - fill[batched])
        return fill

    def stock(self, rows: Ints, point: Floats, up_to: Floats) -> Floats:
        stock = self._on_its_way.left_of(rows, up_to)
        batched, low, high, share = self._below_the_top(rows, point, up_to)
        rows = rows[batched]
        last = np.maximum(high - self._streams.whole[rows], low)
        # Two-point Gauss quadrature: the stock is smooth and nearly straight in the position.
        middle, reach = (low + last) / 2, (last - low) / 12**0.5
        lower = (self._on_its_way.left_of(rows, middle - reach) + self._on_its_way.left_of(rows, middle + reach)) / 2
        stock[batched] += share * (lower - stock[batched])
        return stock

    def _below_the_top(self, rows: Ints, point: Floats, up_to: Floats) -> tuple[Ints, Floats, Floats, Floats]:
        """Which rows have positions under the order-up-to level, their range, and the share of lines that meet them."""
        whole, size = self._streams.whole[rows], self._streams.size[rows]
        low, high = np.maximum(point + whole, 0), np.where(whole, up_to, up_to - np.minimum(size, 1))
        batched = np.flatnonzero(high > low)
        low, high = low[batched], high[batched]
        return batched, low, high, (high - low) / (high - low + size[batched])
