"""What one whole repair cycle adds up to (Sichitiu 1981, 4.4 and 6.3)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

HOURS_A_YEAR = 8760


@dataclass(frozen=True)
class Norm:
    """One level of a cycle. Its interval is counted round the clock, stops included."""

    level: str
    interval_hours: float
    downtime_days: float
    cost_percent: float


@dataclass(frozen=True)
class CycleTotals:
    """For one machine and one cycle."""

    stops: dict[str, int]
    years: float
    downtime_days: float
    cost_percent: float
    hours_between_stops: float


def not_nested(norms: Sequence[Norm]) -> list[tuple[Norm, Norm]]:
    """Neighbouring levels, lowest first, of which the higher's interval is not 2, 3, 4… times the lower's."""
    ratios = ((lower, higher, higher.interval_hours / lower.interval_hours) for lower, higher in pairwise(norms))
    return [(lower, higher) for lower, higher, ratio in ratios if ratio < 1.5 or not math.isclose(ratio, round(ratio))]


def cycle_totals(norms: Sequence[Norm]) -> CycleTotals:
    """`norms` nest, lowest first. The highest ends the cycle, and each takes the place of the lower ones."""
    length = norms[-1].interval_hours
    falls_due = [round(length / norm.interval_hours) for norm in norms]
    stops = {norm.level: own - higher for norm, (own, higher) in zip(norms, pairwise([*falls_due, 0]), strict=True)}
    downtime_days = sum(stops[norm.level] * norm.downtime_days for norm in norms)
    return CycleTotals(
        stops=stops,
        years=length / HOURS_A_YEAR,
        downtime_days=downtime_days,
        cost_percent=sum(stops[norm.level] * norm.cost_percent for norm in norms),
        hours_between_stops=(length - 24 * downtime_days) / falls_due[0],
    )
