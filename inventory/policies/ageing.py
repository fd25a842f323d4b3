"""The failures and planned replacements to expect from installed parts with Weibull lives, given their ages.

Each failure renews the part. With an `interval` it is also replaced on reaching that age, at once if it is past it.
"""

import math

import numpy as np
from scipy.special import gammainc

from reliability.stats import weibull
from reliability.stats.samples import Column, Floats

# After this many mean lives the start is forgotten, and events come at their long-run rate.
_SETTLED_LIVES = 30
_STEPS_A_LIFE = 30
_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(32)


def expected_failures(
    shape: float, scale: float, ages: Column, hours: Column | float, interval: float | None = None
) -> Floats:
    """For each part, the failures expected in its next `hours` of running.

    They are the end of the part now fitted, and then whatever a new part brings in the time that is left.
    """
    if not (0 < shape < math.inf and 0 < scale < math.inf and (interval is None or interval > 0)):
        raise ValueError("The shape, the scale and the interval must be above 0.")
    age, ahead = np.broadcast_arrays(*(np.maximum(np.asarray(x, dtype=float), 0) / scale for x in (ages, hours)))
    if not (np.isfinite(age) & np.isfinite(ahead)).all():
        raise ValueError("Ages and hours must be finite numbers.")
    limit = math.inf if interval is None else interval / scale
    following = _NewPart(shape, limit, float(ahead.max(initial=0))).failures
    due = np.maximum(limit - age, 0)
    spent = _hazard(age, shape)
    with np.errstate(over="ignore"):
        # Taken as a ratio, since the difference of two large hazards would lose its digits.
        growth = np.expm1(np.minimum(shape * np.log1p(np.minimum(ahead, due) / np.maximum(age, 1e-300)), 700))
        risk = np.where(spent > 1, spent * growth, _hazard(age + np.minimum(ahead, due), shape) - spent)
    fails = -np.expm1(-risk)
    # The time of the first failure, at Gauss nodes in its own quantiles.
    failed_at = (spent[..., None] - np.log1p(-fails[..., None] * (_NODES + 1) / 2)) ** (1 / shape) - age[..., None]
    after_failure = following(ahead[..., None] - np.maximum(failed_at, 0)) @ _NODE_WEIGHTS / 2
    replaced = (1 - fails) * (due <= ahead * (1 + 1e-12))
    return np.asarray(fails * (after_failure + 1) + replaced * following(ahead - due))


def _hazard(age: Floats, shape: float) -> Floats:
    with np.errstate(over="ignore"):
        return np.asarray(np.minimum(age**shape, 1e300))


class _NewPart:
    """The renewal function of a new part, in units of the scale, solved on a grid up to `horizon`."""

    def __init__(self, shape: float, limit: float, horizon: float) -> None:
        self._lasts = weibull.survival(limit, shape, 1)
        self._life = weibull.mean_life_until(limit, shape, 1)
        self._span = min(max(horizon, 1e-6 * self._life), _SETTLED_LIVES * self._life)
        steps = max(math.ceil(_STEPS_A_LIFE * self._span / self._life), 100)
        self._times, step = np.linspace(0, self._span, steps + 1), self._span / steps
        ends = np.minimum(np.append(self._times, self._span + step), limit)
        hazard = _hazard(ends, shape)
        served = np.where(hazard < 1e-12, ends, weibull.mean_life(shape, 1) * gammainc(1 / shape, hazard))
        # The chance of ending within each step is shared between its two ends so as to keep the mean life.
        ending = -np.diff(np.diff(served) / step, prepend=1)
        self._failures = -np.expm1(-hazard[:-1])
        for now in range(1, steps + 1):
            self._failures[now] += ending[now:0:-1] @ self._failures[:now]
            self._failures[now] /= 1 - ending[0]

    def failures(self, time: Floats) -> Floats:
        beyond = np.maximum(time - self._span, 0)
        return np.asarray(np.interp(time, self._times, self._failures) + beyond * (1 - self._lasts) / self._life)


def planned_share(interval: float, shape: float, scale: float) -> float:
    """The share of planned replacements that take place, since a failure renews the part and restarts its interval.

    In the long run there are R(L) ÷ ∫₀ᴸR of them an hour, where the plan has 1 ÷ L.
    """
    return weibull.survival(interval, shape, scale) * interval / weibull.mean_life_until(interval, shape, scale)
