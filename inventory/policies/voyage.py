"""Stock for a time without resupply, and the pool of an assembly that is reconditioned."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import pdtr

from inventory.policies.arrays import ratio
from inventory.policies.frontier import Frontier, ladder
from inventory.policies.items import LEAST_WEIGHT, prices_or_median
from inventory.policies.streams import Stream
from inventory.policies.totals import Streams, Totals, least_level
from reliability.stats.samples import Column, Floats, Ints


@dataclass(frozen=True)
class Kit:
    quantities: Ints
    each: Floats  # each item's chance of lasting
    probability: float  # the chance that all of them last


def kit(streams: Sequence[Stream], years: float, prices: Column, weights: Column, probability: float) -> Kit:
    """The cheapest quantities with which no item runs out in `years`, with at least that `probability`.

    Items run out independently. Unequal `weights` move the risk that remains onto the items that matter less, at some
    cost. An item without a price takes the median price.
    """
    _check_chance(probability)
    totals, items = _totals(streams, years), np.arange(len(streams))
    if not streams:
        return Kit(items, np.ones(0), 1.0)

    def least(chance: float) -> Floats:
        return least_level(lambda rows, level: totals.at_most(rows, level) >= chance, items, np.zeros(len(items)))

    # No item can be less sure than the whole kit, and none need carry under a hundredth of an even share of the risk.
    low, high = least(probability), least(1 - (1 - probability) / (100 * len(items)))
    rows, levels = ladder(low, high, ratio(totals.deviation, totals.mean))
    chances = totals.at_most(rows, levels)
    price = prices_or_median(np.nan_to_num(np.array(prices, dtype=float)))
    weight = np.maximum(np.asarray(weights, dtype=float), LEAST_WEIGHT)
    frontier = Frontier(rows, levels * price[rows], np.log(np.maximum(chances, 1e-300)), weight / weight.mean())
    aim = math.log(probability) * (1 - 1e-9)
    choice, _ = frontier.reaching(aim, aim)
    return Kit(levels[choice].astype(np.int64), chances[choice], float(chances[choice].prod()))


def enough_for(streams: Sequence[Stream], years: float, chance: float) -> Ints:
    """The least quantity of each item that lasts `years` with that `chance`."""
    totals, items = _totals(streams, years), np.arange(len(streams))
    return least_level(lambda rows, level: totals.at_most(rows, level) >= chance, items, np.zeros(len(items))).astype(
        np.int64
    )


def chance_of_lasting(streams: Sequence[Stream], years: float, quantities: Column) -> tuple[Floats, float]:
    """The chance that each item's quantity lasts `years`, and that all of them do."""
    aboard = np.maximum(np.asarray(quantities, dtype=float), 0)
    each = _totals(streams, years).at_most(np.arange(len(streams)), aboard)
    return each, float(each.prod())


def pool_size(removals_per_year: float, turnaround_years: float, fill: float) -> int:
    """The spare assemblies with which the share `fill` of removals finds one ready.

    By Palm's theorem the number in the workshop is Poisson, whatever the law of the turnaround.
    """
    _check_chance(fill)
    away = removals_per_year * turnaround_years
    if not (removals_per_year >= 0 and turnaround_years >= 0 and math.isfinite(away)):
        raise ValueError("The removals and the turnaround must be finite and not negative.")
    if not removals_per_year:
        return 0
    return int(least_level(lambda _, pool: pdtr(pool - 1, away) >= fill, np.arange(1), np.ones(1))[0])


def _totals(streams: Sequence[Stream], years: float) -> Totals:
    if not 0 <= years < math.inf:
        raise ValueError("The time without resupply must be finite and not negative.")
    return Totals.during(Streams.of(streams), years)


def _check_chance(chance: float) -> None:
    if not 0 < chance < 1:
        raise ValueError("The probability must be above 0 and below 1.")
