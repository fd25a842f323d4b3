"""Choosing one option for each item so that money goes where it gains most: marginal analysis on the concave hull."""

import numpy as np

from inventory.policies.arrays import ratio
from reliability.stats.samples import Flags, Floats, Ints

MOST_OPTIONS = 64
# A last step that costs less than this share of the whole is not worth improving on.
NEGLIGIBLE = 1e-3
_ROUNDS = 12


def ladder(low: Floats, high: Floats, skew: Floats) -> tuple[Ints, Floats]:
    """Each item's row and its whole levels from `low` to `high`: all of them, or `MOST_OPTIONS` if there are more.

    They are then evenly spaced for a `skew` of 0, and crowd toward the low end as it rises to 1.
    """
    rungs = np.minimum(high - low + 1, MOST_OPTIONS).astype(np.int64)
    rows = np.repeat(np.arange(len(low)), rungs)
    rung = np.arange(len(rows)) - (np.cumsum(rungs) - rungs)[rows]
    skipped = (high - low + 1 - rungs)[rows] * (rung / (MOST_OPTIONS - 1)) ** (1 + 2 * np.minimum(skew, 1))[rows]
    return rows, low[rows] + rung + skipped.round()


class Frontier:
    """The options come item by item, each item's from the cheapest up. An option's `gain` counts `weights` times.

    A choice is the index of one option for each item. A price is money for one unit of weighted gain.
    """

    def __init__(self, rows: Ints, cost: Floats, gain: Floats, weights: Floats) -> None:
        self._rows, self._cost, self._gain, self._weighted = rows, cost, gain, gain * weights[rows]
        self._cheapest = np.flatnonzero(np.diff(rows, prepend=-1))
        start, end, prices = self._hull()
        order = np.argsort(prices, kind="stable")
        start, self._steps, self._prices = start[order], end[order], prices[order]
        # Totals after none, one, two… of the steps.
        self.costs, self.gains, self._weighted_gains = (
            np.cumsum(np.append(column[self._cheapest].sum(), column[self._steps] - column[start]))
            for column in (cost, gain, self._weighted)
        )

    def at_price(self, price: float) -> Ints:
        """The choice that takes every step which costs no more than `price`."""
        return self._after(int(np.searchsorted(self._prices, price, side="right")))

    def reaching(self, gain: float, weighted_gain: float) -> tuple[Ints, float]:
        """The cheapest choice found that reaches both totals, or the best there is; and the price at its margin."""
        enough = (self.gains >= gain) & (self._weighted_gains >= weighted_gain)
        steps = int(np.argmax(enough)) if enough.any() else len(self._steps)
        choice = self._after(steps)
        if steps and enough.any() and self.costs[steps] - self.costs[steps - 1] > NEGLIGIBLE * self.costs[steps]:
            endings = (choice, self._closed(self._after(steps - 1), gain, weighted_gain, choice))
            choice = min((self._trimmed(ending, gain, weighted_gain) for ending in endings), key=self._cost_of)
        return choice, self._price_after(steps)

    def within(self, budget: float) -> tuple[Ints, float]:
        """The best choice found within `budget`, or the cheapest there is; and the price at its margin."""
        steps = max(int(np.searchsorted(self.costs, budget, side="right")) - 1, 0)
        choice = self._after(steps)
        if steps < len(self._steps) and budget - self.costs[steps] > NEGLIGIBLE * budget:
            starts = (choice, self._cut(self._after(steps + 1), budget))
            choice = max((self._topped_up(start, budget) for start in starts if start is not None), key=self._worth_of)
        return choice, self._price_after(steps)

    def _hull(self) -> tuple[Ints, Ints, Floats]:
        """The start, end and price of each step, once every option that a longer step beats has been dropped."""
        kept = np.arange(len(self._rows))
        done = []
        while True:
            start, end = kept[:-1], kept[1:]
            inside = self._rows[start] == self._rows[end]
            gained = self._weighted[end] - self._weighted[start]
            useless = inside & (gained <= 1e-100)
            prices = ratio(np.maximum(self._cost[end] - self._cost[start], 0), np.where(useless, 0, gained))
            beaten = useless.copy()
            beaten[:-1] |= inside[:-1] & inside[1:] & ~useless[1:] & (prices[:-1] > prices[1:])
            unsettled = np.zeros(len(self._cheapest), dtype=bool)
            unsettled[self._rows[end[beaten]]] = True
            settled = inside & ~unsettled[self._rows[end]]
            done.append((start[settled], end[settled], prices[settled]))
            if not beaten.any():
                starts, ends, all_prices = zip(*done, strict=True)
                return np.concatenate(starts), np.concatenate(ends), np.concatenate(all_prices)
            kept = kept[np.append(True, ~beaten) & unsettled[self._rows[kept]]]

    def _after(self, steps: int) -> Ints:
        choice, taken = self._cheapest.copy(), self._steps[:steps]
        np.maximum.at(choice, self._rows[taken], taken)
        return choice

    def _price_after(self, steps: int) -> float:
        return float(self._prices[steps - 1]) if steps else 0.0

    def _closed(self, choice: Ints, gain: float, weighted_gain: float, best: Ints) -> Ints:
        """Creep toward the totals by the best moves that fall short, trying each time the cheapest that arrives."""
        for _ in range(_ROUNDS):
            cost, _, weighted = self._moves(choice)
            arrives = self._arrives(choice, gain, weighted_gain)
            if arrives.any():
                best = min(best, self._moved(choice, np.argmin(np.where(arrives, cost, np.inf))), key=self._cost_of)
            short = np.flatnonzero(~arrives & (weighted > 1e-100))
            if not short.size:
                break
            choice = self._moved(choice, short[np.argmin(cost[short] / weighted[short])])
        return best

    def _trimmed(self, choice: Ints, gain: float, weighted_gain: float) -> Ints:
        """Give back what the totals can spare, the largest saving first."""
        for _ in range(_ROUNDS):
            cost = np.where(self._arrives(choice, gain, weighted_gain), self._moves(choice)[0], 0)
            if cost.min() >= 0:
                break
            choice = self._moved(choice, np.argmin(cost))
        return choice

    def _topped_up(self, choice: Ints, budget: float) -> Ints:
        """Spend what is left on the best moves that fit, trying each time the largest too."""
        best = choice
        for _ in range(_ROUNDS):
            cost, _, weighted = self._moves(choice)
            fitting = np.flatnonzero((cost <= budget - self._cost_of(choice)) & (weighted > 1e-100))
            if not fitting.size:
                break
            best = max(best, self._moved(choice, fitting[np.argmax(weighted[fitting])]), key=self._worth_of)
            choice = self._moved(choice, fitting[np.argmin(cost[fitting] / weighted[fitting])])
        return best

    def _cut(self, choice: Ints, budget: float) -> Ints | None:
        """Come within the budget by the one move that loses least, if there is one."""
        cost, _, weighted = self._moves(choice)
        fitting = np.flatnonzero(cost <= budget - self._cost_of(choice))
        return self._moved(choice, fitting[np.argmax(weighted[fitting])]) if fitting.size else None

    def _moves(self, choice: Ints) -> tuple[Floats, Floats, Floats]:
        """What changing to each option would add to the cost, the gain and the weighted gain."""
        present = choice[self._rows]
        return (
            self._cost - self._cost[present],
            self._gain - self._gain[present],
            self._weighted - self._weighted[present],
        )

    def _arrives(self, choice: Ints, gain: float, weighted_gain: float) -> Flags:
        _, gained, weighted = self._moves(choice)
        return np.asarray(
            (gained >= gain - self._gain[choice].sum()) & (weighted >= weighted_gain - self._weighted[choice].sum())
        )

    def _moved(self, choice: Ints, option: np.integer) -> Ints:
        moved = choice.copy()
        moved[self._rows[option]] = option
        return moved

    def _cost_of(self, choice: Ints) -> float:
        return float(self._cost[choice].sum())

    def _worth_of(self, choice: Ints) -> float:
        return float(self._weighted[choice].sum())
