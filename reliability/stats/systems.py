"""The reliability of blocks in series, in parallel and k out of n, at constant rates (Sichitiu 1981, ch. 2 and 7)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import betainc

Verdict = Literal["met", "missed", "not shown yet"]


@dataclass(frozen=True)
class Block:
    """`fitted` like units, of which `needed` must work. A unit is its own `rate` in series with its children."""

    rate: float = 0.0
    fitted: int = 1
    needed: int | None = None  # None: all
    spares: int = 0
    children: tuple["Block", ...] = ()
    children_needed: int | None = None  # None: all

    def reliability(self, hours: float) -> float:
        inner = at_least(self.children_needed, [child.reliability(hours) for child in self.children])
        return alike(math.exp(-self.rate * hours) * inner, self.fitted + self.spares, self.needed or self.fitted)


def at_least(needed: int | None, reliabilities: Sequence[float]) -> float:
    """The chance that `needed` of these independent blocks work: all of them is series, and one is parallel."""
    if needed is None or needed >= len(reliabilities):
        return math.prod(reliabilities)
    working = np.ones(1)  # the chance of each number of working blocks so far
    for reliability in reliabilities:
        working = np.convolve(working, [1 - reliability, reliability])
    return min(1.0, float(working[needed:].sum()))


def alike(reliability: float, units: int, needed: int) -> float:
    """`needed` of `units` like blocks. One assembly with R spares is the thesis's 1 − (1 − P)^(1+R)."""
    return float(betainc(needed, units - needed + 1, reliability))


def required_rate(reliability: float, hours: float) -> float:
    """The highest constant rate that still gives `reliability` over `hours`."""
    return -math.log(reliability) / hours


@dataclass(frozen=True)
class Mission:
    """The chance of getting through, with the bounds that follow from those on the rate."""

    reliability: float
    lower: float
    upper: float

    def against(self, required: float) -> Verdict:
        return "met" if self.lower >= required else "missed" if self.upper < required else "not shown yet"


def mission(survive: Callable[[float], float], hours: float, rate: float, rate_bounds: tuple[float, float]) -> Mission:
    """`survive(t)` is the system's reliability at the observed `rate`. The bounds scale every block's rate alike.

    With no failure seen, nobody knows which block would fail, so the lower bound gives redundancy no credit.
    """
    lower, upper = rate_bounds
    if rate == 0:
        return Mission(1.0, math.exp(-upper * hours), 1.0)
    return Mission(survive(hours), survive(hours * upper / rate), survive(hours * lower / rate))
