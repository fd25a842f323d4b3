"""The failures and planned replacements to expect from installed parts with Weibull lives, given their ages.

Each failure renews the part. With an `interval` it is also replaced on reaching that age, at once if it is past it.
"""

import math
from typing import Any

import numpy as np
from scipy.special import gamma, gammainc

from reliability.stats import weibull
from reliability.stats.samples import Column, Floats

# After this many mean lives the start is forgotten, and events come at their long-run rate.
_SETTLED_LIVES = 30
_STEPS_A_LIFE = 30
_LEAST_STEPS = 100
_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(32)


def expected_failures(
    shape: Column | float, scale: Column | float, ages: Column, hours: Column | float, interval: Any = None
) -> Floats:
    """For each part, the failures expected in its next `hours` of running. Any argument may differ by part.

    They are the end of the part now fitted, and then whatever a new part brings in the time that is left.
    """
    given = (shape, scale, ages, hours, math.inf if interval is None else interval)
    shapes, scales, age, ahead, limit = np.broadcast_arrays(*(np.asarray(one, dtype=float) for one in given))
    if not ((shapes > 0) & (scales > 0) & (limit > 0) & np.isfinite(shapes + scales)).all():
        raise ValueError("The shape, the scale and the interval must be above 0.")
    age, ahead, limit = np.maximum(age, 0) / scales, np.maximum(ahead, 0) / scales, limit / scales
    if not (np.isfinite(age) & np.isfinite(ahead)).all():
        raise ValueError("Ages and hours must be finite numbers.")
    due = np.maximum(limit - age, 0)
    spent = _hazard(age, shapes)
    with np.errstate(over="ignore"):
        # Taken as a ratio, since the difference of two large hazards would lose its digits.
        growth = np.expm1(np.minimum(shapes * np.log1p(np.minimum(ahead, due) / np.maximum(age, 1e-300)), 700))
        risk = np.where(spent > 1, spent * growth, _hazard(age + np.minimum(ahead, due), shapes) - spent)
    fails = -np.expm1(-risk)
    # The time of the first failure, at Gauss nodes in its own quantiles.
    failed_at = (spent - np.log1p(-fails * (_NODES[:, None] + 1) / 2)) ** (1 / shapes) - age
    following = _new_parts_failures(shapes, limit, ahead, np.vstack([ahead - np.maximum(failed_at, 0), ahead - due]))
    after_failure = (following[:-1] * _NODE_WEIGHTS[:, None]).sum(axis=0) / 2
    replaced = (1 - fails) * (due <= ahead * (1 + 1e-12))
    return np.asarray(fails * (after_failure + 1) + replaced * following[-1])


def _hazard(age: Floats, shape: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.asarray(np.minimum(age**shape, 1e300))


def _served(age: Floats, shape: Floats) -> Floats:
    """The mean time in service up to `age`."""
    hazard = _hazard(age, shape)
    return np.where(hazard < 1e-12, age, gamma(1 + 1 / shape) * gammainc(1 / shape, hazard))


def _new_parts_failures(shapes: Floats, limits: Floats, ahead: Floats, times: Floats) -> Floats:
    """The renewal function at `times`, which has a column for each part. All are in units of the part's scale.

    It is solved once for each law, on a grid up to the furthest that any of its parts runs `ahead`.
    """
    laws, law = np.unique(shapes + 1j * np.minimum(limits, 1e300), return_inverse=True)
    shape, limit, horizon = laws.real, laws.imag, np.zeros(len(laws))
    np.maximum.at(horizon, law, ahead)
    life = _served(limit, shape)
    span = np.clip(horizon, 1e-6 * life, _SETTLED_LIVES * life)
    steps = _LEAST_STEPS * np.ceil(_STEPS_A_LIFE * span / life / _LEAST_STEPS - 1e-9).astype(np.int64)
    grid = np.zeros((len(laws), steps.max(initial=0) + 1))
    for count in np.unique(steps).tolist():
        own = steps == count
        grid[own, : count + 1] = _renewal_grid(shape[own, None], limit[own, None], span[own, None] / count, count)
    place = np.clip(times * (steps / span)[law], 0, steps[law])
    below = np.minimum(place.astype(np.int64), steps[law] - 1)
    low, high = grid[law, below], grid[law, below + 1]
    settled_rate = -np.expm1(-_hazard(limit, shape)) / life
    return np.asarray(low + (high - low) * (place - below) + np.maximum(times - span[law], 0) * settled_rate[law])


def _renewal_grid(shape: Floats, limit: Floats, step: Floats, steps: int) -> Floats:
    """A row for each law."""
    ends = np.minimum(np.arange(steps + 2) * step, limit)
    # The chance of ending within each step is shared between its two ends so as to keep the mean life.
    ending = -np.diff(np.diff(_served(ends, shape)) / step, prepend=1)
    failures, backward = -np.expm1(-_hazard(ends[:, :-1], shape)), ending[:, ::-1].copy()
    for now in range(1, steps + 1):
        failures[:, now] += np.vecdot(backward[:, steps - now : steps], failures[:, :now])
        failures[:, now] /= 1 - ending[:, 0]
    return np.asarray(failures)


def planned_share(interval: float, shape: float, scale: float) -> float:
    """The share of planned replacements that take place, since a failure renews the part and restarts its interval.

    In the long run there are R(L) ÷ ∫₀ᴸR of them an hour, where the plan has 1 ÷ L.
    """
    return weibull.survival(interval, shape, scale) * interval / weibull.mean_life_until(interval, shape, scale)
