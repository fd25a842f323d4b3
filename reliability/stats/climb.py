"""The peak of a smooth function of two variables, by Newton's method on finite differences."""

from collections.abc import Callable

import numpy as np

from reliability.stats.samples import Floats

Height = Callable[[Floats], float]

_ROUNDS = 60
_HALVINGS = 20
_NUDGE = 2e-4
_LONGEST_STEP = 2.0
# A Newton step this short leaves an error of about its square.
_SETTLED = 1e-3


def climb(height: Height, start: Floats, low: Floats, high: Floats) -> Floats | None:
    """None if the way up leaves the box from `low` to `high`, or ends at no peak. Both variables are of order 1."""
    point, value = start, height(start)
    for _ in range(_ROUNDS):
        slope, bend = _derivatives(height, point, value)
        if not np.isfinite(bend).all() or not bend.any():
            return None
        curvatures, axes = np.linalg.eigh(-bend)
        # Taking each curvature as downward keeps the step uphill on a saddle.
        step = axes @ (slope @ axes / np.maximum(np.abs(curvatures), 1e-12 * np.abs(curvatures).max()))
        length = np.abs(step).max()
        if length < _SETTLED:
            return point + step if curvatures.min() > 0 else None
        higher = _first_gain(height, point, value, step * min(1, _LONGEST_STEP / length))
        if higher is None or ((higher[0] < low) | (higher[0] > high)).any():
            return None
        point, value = higher
    return None


def _derivatives(height: Height, point: Floats, value: float) -> tuple[Floats, Floats]:
    nudges = _NUDGE * np.array([[1, 0], [0, 1], [1, 1]])
    ahead, back = (np.array([height(point + sign * nudge) for nudge in nudges]) for sign in (1, -1))
    first, second, both = (ahead + back - 2 * value) / _NUDGE**2
    mixed = (both - first - second) / 2
    return (ahead - back)[:2] / (2 * _NUDGE), np.array([[first, mixed], [mixed, second]])


def _first_gain(height: Height, point: Floats, value: float, step: Floats) -> tuple[Floats, float] | None:
    for halvings in range(_HALVINGS):
        trial = point + step / 2**halvings
        if (reached := height(trial)) > value:
            return trial, reached
    return None
