"""Demand that comes unannounced, from failures or from past usage."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from reliability.stats import weibull


@dataclass(frozen=True)
class Demand:
    """A compound Poisson stream whose rate is itself in doubt. Over t years its mean is `per_year`·t, and its
    variance is `lumpiness`·t + `doubt`·t²."""

    per_year: float = 0.0
    lumpiness: float = 0.0
    doubt: float = 0.0
    line_size: int = 1  # how many are asked for at once

    def __add__(self, other: "Demand") -> "Demand":
        return Demand(
            self.per_year + other.per_year,
            self.lumpiness + other.lumpiness,
            self.doubt + other.doubt,
            max(self.line_size, other.line_size),
        )


def from_failures(per_year: float, evidence: float) -> Demand:
    """One at a time, at a rate that rests on `evidence` failures."""
    return Demand(per_year, per_year, per_year**2 / max(evidence, 1))


def from_usage(quantities: Sequence[float], years: float) -> Demand:
    per_year = sum(quantities) / years
    lumpiness = sum(quantity**2 for quantity in quantities) / years
    return Demand(per_year, lumpiness, lumpiness / years, math.ceil(sum(quantities) / len(quantities)))


def planned_share(interval: float, shape: float, scale: float) -> float:
    """The share of planned replacements that take place, since a failure renews the part and restarts its interval.

    In the long run there are R(L) ÷ ∫₀ᴸR of them an hour, where the plan has 1 ÷ L.
    """
    return weibull.survival(interval, shape, scale) * interval / weibull.mean_life_until(interval, shape, scale)
