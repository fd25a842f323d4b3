"""At what age a part is replaced."""

import math
from dataclasses import dataclass
from typing import Literal

from reliability.stats import weibull

# The thesis takes a part out of service when its reliability has fallen to this.
SERVICE_RELIABILITY = 0.7


@dataclass(frozen=True)
class Interval:
    hours: float | None
    basis: Literal["fitted", "catalogue", "failure"]


def replacement_interval(
    *, wear_out: tuple[float, float] | None, oldest_hours: float, catalogue_hours: float | None
) -> Interval:
    """The fitted service life where the cards show wear-out, given as (shape, scale); else the catalogue life.

    The fit never stretches an interval past both the catalogue life and the oldest age that anyone has seen.
    """
    if wear_out is None:
        return Interval(catalogue_hours, "catalogue" if catalogue_hours else "failure")
    life = weibull.life_at(SERVICE_RELIABILITY, *wear_out)
    if catalogue_hours and life > max(catalogue_hours, oldest_hours):
        if oldest_hours <= catalogue_hours:
            return Interval(catalogue_hours, "catalogue")
        life = oldest_hours
    # Two digits are all that a fit can promise, and they keep the plan from shifting with every reading.
    return Interval(round(life, 1 - math.floor(math.log10(life))), "fitted")
