"""The cheapest reorder point r and order quantity Q under Poisson demand, with shortages that wait."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from core.kept import kept
from inventory.policies.published.common import MOST_PIECES, OutOfRange

LARGEST_LOT = 50_000
MOST_COST_RATIO = 1_000_000


@dataclass(frozen=True)
class ReorderPolicy:
    reorder_point: int
    order_quantity: int
    cost: float
    fill: float  # the share of demand met from the shelf


def best_policy(*, rate: float, lead: float, holding: float, shortage: float, order_cost: float) -> ReorderPolicy:
    """Minimises (order_cost·rate + G(r + 1) + … + G(r + Q)) ÷ Q, the cost per unit of time.

    G(y) is the expected cost of holding and shortage one lead time after on hand plus on order stood at y. It is
    convex, so the best Q positions are its Q cheapest, and one sort tries every Q.
    """
    mean = rate * lead
    if mean > MOST_PIECES:
        raise OutOfRange("rate", kept("More than {number} pieces would be used in one lead time.", number=MOST_PIECES))
    if not 1 / MOST_COST_RATIO <= shortage / holding <= MOST_COST_RATIO:
        raise OutOfRange(
            "shortage", kept("This must be within a factor of {number} of the cost of holding.", number=MOST_COST_RATIO)
        )
    steady_lot = math.sqrt(2 * order_cost * rate * (1 / holding + 1 / shortage))
    if steady_lot > LARGEST_LOT:
        raise OutOfRange("order_cost", kept("One order would be of more than {number} pieces.", number=LARGEST_LOT))
    # Past the tails of demand G is a straight line, and there the optimum reaches no further than the steady lot.
    reach = math.ceil(8 * math.sqrt(mean) + steady_lot) + 20
    edges = np.arange(round(mean) - reach - 1, round(mean) + reach + 1)
    positions, counts = edges[1:], np.maximum(edges, 0)
    at_most, above = (
        np.where(edges < 0, 0, special.pdtr(counts, mean)),
        np.where(edges < 0, 1, special.pdtrc(counts, mean)),
    )
    left_over = positions * at_most[1:] - mean * at_most[:-1]
    waiting = mean * above[:-1] - positions * above[1:]
    each = holding * left_over + shortage * waiting
    cheapest = np.argsort(each, kind="stable")
    costs = (order_cost * rate + np.cumsum(each[cheapest])) / np.arange(1, len(each) + 1)
    lot = int(np.argmin(costs)) + 1
    chosen = cheapest[:lot]
    return ReorderPolicy(int(positions[chosen].min()) - 1, lot, float(costs[lot - 1]), float(at_most[chosen].mean()))
