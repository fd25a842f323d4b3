"""The stock targets of a whole site at once: each unit of money goes to the item where it meets the most demand."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from inventory.policies.arrays import ratio
from inventory.policies.frontier import Frontier, ladder
from inventory.policies.items import Item, Items, prices_or_median
from inventory.policies.totals import least_level
from reliability.stats.samples import Column, Flags, Floats, Ints

__all__ = ["Assessment", "Item", "Items", "Levels", "Optimum", "assess", "gain_per_money", "optimise"]

# However cheap an item is, it is not stocked beyond this fill, or a tenth of the site's shortfall if that is less.
ITEM_CEILING = 0.999
# Nor far beyond what it would hold by itself at the target, since the far tail of lumpy demand is a guess.
MOST_TIMES_ALONE = 1.5
CURVE_POINTS = 80
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Levels:
    """An order is due at or below `reorder_point`, and fills up to `order_up_to`. They are −1 and 0 to hold none."""

    reorder_point: Ints
    order_up_to: Ints
    fill: Floats  # the chance that a line is met in full from the shelf; NaN without demand
    value: Floats  # price × mean stock on the shelf
    unpriced: Flags  # with no price, or a price of zero, an item is held to the target fill by itself


@dataclass(frozen=True)
class Optimum(Levels):
    site_fill: float
    weighted_fill: float
    site_value: float
    shadow_price: float  # the stock value spent at the margin to meet one more line a year, of weight 1
    reached: bool  # both fills reach the target; with a budget, the value is within it
    curve: tuple[tuple[float, float], ...]  # (site value, site fill), from the floors up


@dataclass(frozen=True)
class Assessment:
    fill: Floats
    site_fill: float
    site_value: float


def optimise(items: Sequence[Item] | Items, *, target_fill: float, budget: float | None = None) -> Optimum:
    """The least stock value whose weighted fill reaches `target_fill`, raised until the plain fill does too.

    If fixed levels put the target out of reach, the other items are held to it among themselves.
    With a `budget`, the best weighted fill within it. Floors and fixed levels come first, even over the budget.
    """
    site = Items.of(items)
    options = _Options(site, target_fill)
    if budget is None:
        choice, price = options.reaching(target_fill)
    else:
        choice, price = options.frontier.within(budget)
    levels = options.levels(choice)
    plain, weighted = site.fills(np.nan_to_num(levels.fill))
    value = float(levels.value.sum())
    return Optimum(
        **vars(levels),
        site_fill=plain,
        weighted_fill=weighted,
        site_value=value,
        shadow_price=price,
        reached=min(plain, weighted) >= target_fill if budget is None else value <= budget * (1 + _ROUNDING),
        curve=_curve(options.frontier, float(site.lines.sum())),
    )


def assess(items: Sequence[Item] | Items, positions: Column) -> Assessment:
    """What today's stock gives, if each item is refilled to its present position as it is used."""
    site = Items.of(items)
    held = np.maximum(np.asarray(positions, dtype=float), 0)
    fill = site.shelf.fill(site.rows, held - 1, held)
    value = site.price @ site.shelf.stock(site.rows, held - 1, held)
    return Assessment(np.where(site.demanded, fill, np.nan), site.fills(fill)[0], float(value))


def gain_per_money(items: Sequence[Item] | Items, positions: Column, order_up_to: Column) -> Floats:
    """The site's weighted fill gained for each unit of money spent on filling an item up; 0 if it is full."""
    site = Items.of(items)
    now = np.asarray(positions, dtype=float)
    full = np.maximum(np.asarray(order_up_to, dtype=float), now)
    before, after = (site.shelf.fill(site.rows, held - 1, held) for held in (np.maximum(now, 0), np.maximum(full, 0)))
    worth = site.lines * site.weight
    return ratio(worth * (after - before), worth.sum() * prices_or_median(site.price) * (full - now))


class _Options:
    """The reorder points that each item may have, with the fill and the value of each."""

    def __init__(self, site: Items, target_fill: float) -> None:
        if not 0 < target_fill < 1:
            raise ValueError("The target fill must be above 0 and below 1.")
        self._site = site
        rows, self._point = _reorder_points(site, target_fill)
        self._up_to = site.up_to(rows, self._point)
        self._fill, stock = np.empty(len(rows)), np.empty(len(rows))
        # In pieces that stay in the processor's cache, and keep the memory small.
        for start in range(0, len(rows), 2**14):
            piece = slice(start, start + 2**14)
            self._fill[piece] = site.shelf.fill(rows[piece], self._point[piece], self._up_to[piece])
            stock[piece] = site.shelf.stock(rows[piece], self._point[piece], self._up_to[piece])
        self._value = stock * site.price[rows]
        self.frontier = Frontier(rows, self._value, self._fill * site.lines[rows], site.weight)

    def reaching(self, target_fill: float) -> tuple[Ints, float]:
        site, aims = self._site, np.full(len(self._site.rows), target_fill + _ROUNDING)
        best = self._fill[self.frontier.at_price(np.inf)]
        if min(site.fills(best)) < target_fill:
            aims[~site.free] = best[~site.free]
        return self.frontier.reaching(float(aims @ site.lines), float(aims @ (site.lines * site.weight)))

    def levels(self, choice: Ints) -> Levels:
        return Levels(
            reorder_point=self._point[choice].astype(np.int64),
            order_up_to=self._up_to[choice].astype(np.int64),
            fill=np.where(self._site.demanded, self._fill[choice], np.nan),
            value=self._value[choice],
            unpriced=self._site.price == 0,
        )


def _reorder_points(site: Items, target_fill: float) -> tuple[Ints, Floats]:
    priced, needed = site.price > 0, site.shelf.needed

    def reaching(fill: float, start: Floats) -> Floats:
        def enough(rows: Ints, point: Floats) -> Flags:
            return site.shelf.fill(rows, point, site.up_to(rows, point)) >= fill

        points = start.copy()
        points[site.free] = least_level(enough, site.rows[site.free], start[site.free])
        return points

    alone = reaching(target_fill + 2 * _ROUNDING, site.lowest_point)
    ceiling = reaching(max(ITEM_CEILING, 1 - (1 - target_fill) / 10), alone)
    high = np.where(priced, np.minimum(ceiling, np.floor(MOST_TIMES_ALONE * (alone + 1)) + 2), alone)
    lowest = np.where(priced, site.lowest_point, high)
    # A fast mover meets next to nothing until its level nears the demand in a lead time, so its ladder starts there.
    low = np.clip(np.floor(needed.mean - 4 * needed.deviation - site.quantity), lowest, high)
    rows, points = ladder(low, high, ratio(needed.deviation, needed.mean))
    skipping = np.flatnonzero(low > lowest)
    first = np.searchsorted(rows, skipping)
    return np.insert(rows, first, skipping), np.insert(points, first, lowest[skipping])


def _curve(frontier: Frontier, lines: float) -> tuple[tuple[float, float], ...]:
    """Half the points are evenly spaced in fill, and half crowd toward the top, where the value climbs."""
    fills = frontier.gains / lines if lines else np.ones(1)
    most, least = np.maximum(1 - fills[[0, -1]], _ROUNDING)
    wanted = 1 - np.append(np.linspace(most, least, CURVE_POINTS // 2), np.geomspace(most, least, CURVE_POINTS // 2))
    steps = np.unique(np.minimum(np.searchsorted(fills, wanted - _ROUNDING), len(fills) - 1))
    return tuple(zip(frontier.costs[steps].tolist(), fills[steps].tolist(), strict=True))
