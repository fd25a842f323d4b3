"""The survival curve that the lives show by themselves, with no distribution assumed."""

from dataclasses import dataclass

import numpy as np

from reliability.stats.samples import Floats, Intervals, Lives


@dataclass(frozen=True, eq=False)
class SurvivalCurve:
    """`survival[i]` is the share of parts that outlive `times[i]`, the distinct failure times in rising order."""

    times: Floats
    survival: Floats


def kaplan_meier(lives: Lives) -> SurvivalCurve:
    """The product-limit estimate (Kaplan and Meier 1958). A part is at risk after its entry, up to and at its time.

    A masked failure is shared among its candidate ages in proportion to their weights.
    """
    times, failures = _failures_by_time(lives)
    at_risk = _count_below(lives.entry, lives, times) - _count_below(lives.time, lives, times)
    # A part that fails twice at one age is at risk once, so the failures can outnumber the parts.
    return SurvivalCurve(times, np.cumprod(1 - failures / np.maximum(at_risk, failures), dtype=np.float64))


def life_table(data: Intervals) -> Lives | None:
    """Failures placed at the end of their interval, which is when a life table counts them. None if any overlap."""
    failed = np.isfinite(data.upper)
    lower, upper = data.lower[failed & (data.count > 0)], data.upper[failed & (data.count > 0)]
    order = np.lexsort((upper, lower))
    lower, upper = lower[order], upper[order]
    repeated = (lower[1:] == lower[:-1]) & (upper[1:] == upper[:-1])
    if ((lower[1:] < upper[:-1]) & ~repeated).any():
        return None
    time = np.where(failed, data.upper, data.lower)
    return Lives.of(time[time > 0], failed[time > 0], data.count[time > 0])


def exact_lives(data: Lives | Intervals) -> Lives | None:
    """The data as lives; None if a failure is known only to lie within an interval."""
    if isinstance(data, Lives):
        return data
    vague = (data.lower < data.upper) & np.isfinite(data.upper) & (data.count > 0)
    return None if vague.any() else life_table(data)


def _failures_by_time(lives: Lives) -> tuple[Floats, Floats]:
    failed = lives.failed & (lives.count > 0)
    ages = [lives.time[failed], *(np.array(masked.ages) for masked in lives.masked)]
    shares = [np.array(masked.weights) / sum(masked.weights) * masked.count for masked in lives.masked]
    times, place = np.unique(np.concatenate(ages), return_inverse=True)
    return times, np.bincount(place, np.concatenate([lives.count[failed], *shares])).astype(np.float64)


def _count_below(ages: Floats, lives: Lives, times: Floats) -> Floats:
    """How many parts have their value in `ages` below each of `times`."""
    order = ages.argsort()
    return np.append(0.0, lives.count[order].cumsum())[ages[order].searchsorted(times)]
