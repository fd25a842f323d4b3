"""Is it getting worse? Failures of repairable machines against their age."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import ndtr

from reliability.stats import weibull
from reliability.stats.rates import ENOUGH_FAILURES
from reliability.stats.samples import Lives

SIGNIFICANCE = 0.1  # two-sided, like every bound here

Direction = Literal["worsening", "improving", "steady", "unknown"]


@dataclass(frozen=True)
class History:
    """One machine, watched from age `start` to age `end`."""

    start: float
    end: float
    failures: Sequence[float]


@dataclass(frozen=True)
class Trend:
    """The power law expects (t ÷ scale)^shape failures by age t."""

    failures: int
    direction: Direction
    laplace: float | None
    p_value: float | None
    power_law: weibull.WeibullFit
    mean_cumulative: list[tuple[float, float]]  # (age, failures a machine)


def trend(histories: Sequence[History]) -> Trend:
    watched = [history for history in histories if history.end > history.start]
    count = sum(len(history.failures) for history in watched)
    return Trend(count, *laplace_test(watched), _power_law(watched), _mean_cumulative(watched))


def laplace_test(histories: Sequence[History]) -> tuple[Direction, float | None, float | None]:
    """The direction, the score and its p-value."""
    watched = [history for history in histories if history.end > history.start]
    count = sum(len(history.failures) for history in watched)
    score = _laplace(watched) if count else None
    p_value = None if score is None else float(2 * ndtr(-abs(score)))
    direction: Direction = "unknown"
    if score is not None and p_value is not None and count >= ENOUGH_FAILURES:
        direction = "steady" if p_value >= SIGNIFICANCE else "worsening" if score > 0 else "improving"
    return direction, score, p_value


def _laplace(histories: Sequence[History]) -> float:
    """At a steady rate, failures fall evenly over each machine's record, and this is standard normal."""
    offset = sum(age - (h.start + h.end) / 2 for h in histories for age in h.failures)
    return offset / math.sqrt(sum(len(h.failures) * (h.end - h.start) ** 2 for h in histories) / 12)


def _power_law(histories: Sequence[History]) -> weibull.WeibullFit:
    """Its likelihood is that of a Weibull part which is always repaired in place."""
    rows = [(history.end, False, history.start) for history in histories]
    rows += [(age, True, age) for history in histories for age in history.failures if age > 0]
    time, failed, entry = ([row[at] for row in rows] for at in range(3))
    return weibull.fit(Lives.of(time, failed, entry=entry))


def _mean_cumulative(histories: Sequence[History]) -> list[tuple[float, float]]:
    """Nelson's estimate: each failure adds one over the number of machines then being watched."""
    ages, counts = np.unique([age for history in histories for age in history.failures], return_counts=True)
    starts, ends = np.sort([h.start for h in histories]), np.sort([h.end for h in histories])
    watched = np.searchsorted(starts, ages, side="right") - np.searchsorted(ends, ages, side="left")
    return list(zip(ages.tolist(), np.cumsum(counts / np.maximum(watched, 1)).tolist(), strict=True))
