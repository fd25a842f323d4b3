"""Confidence bounds on the age that a given share of parts outlive."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from reliability.stats.cutoffs import check_confidence
from reliability.stats.evidence import Evidence
from reliability.stats.samples import Floats, Intervals, Lives
from reliability.stats.section import Section, allowed_fall, log_shapes_within
from reliability.stats.weibull import WeibullFit

# The outline is solved at a few shapes and interpolated at many. Even angles crowd both toward its rounded ends.
_SOLVED = np.linspace(0, math.pi, 21)
_INTERPOLATED = np.linspace(0, math.pi, 1001)


@dataclass(frozen=True)
class LifeBounds:
    """The share `reliability` of parts outlive the age `life`. Where any figure is None, `reason` says why."""

    reliability: float
    life: float | None
    lower: float | None
    upper: float | None
    reason: str = ""


def life_bounds(
    data: Lives | Intervals, fit: WeibullFit, reliabilities: Sequence[float], confidence: float = 0.9
) -> list[LifeBounds]:
    """Two-sided likelihood-ratio bounds at each reliability, for the maximum-likelihood `fit` of `data`.

    They are the least and the greatest age given by any shape and scale whose likelihood is near enough to the best.
    Each holds by itself; together they are not a band that holds at all ages at once.
    """
    check_confidence(confidence)
    if not all(0 < reliability < 1 for reliability in reliabilities):
        raise ValueError("Each reliability must lie between 0 and 1.")
    if fit.shape is None or fit.scale is None:
        return [LifeBounds(reliability, None, None, None, fit.reason) for reliability in reliabilities]
    evidence = Evidence.of(data, fit.scale)
    shapes, levels = _outline(evidence, fit.shape, allowed_fall(data.failures, 1, confidence))
    return [_bounds(evidence, reliability, fit.shape, shapes, levels) for reliability in reliabilities]


def _outline(evidence: Evidence, shape: float, fall: float) -> tuple[Floats, Floats]:
    """The edge of the likely region: a column of shapes, and beside each its lowest and highest level."""
    floor = Section(evidence, shape).peak - fall
    low, high = log_shapes_within(lambda other: Section(evidence, other).peak, shape, fall)
    solved, shapes = (np.exp(low + (high - low) * np.sin(angles / 2) ** 2) for angles in (_SOLVED, _INTERPOLATED))
    levels = np.array([Section(evidence, other).levels_at(floor) for other in solved.tolist()])
    # A level grows in step with a large shape. The spline is spared that growth.
    spline = CubicSpline(_SOLVED, levels / (1 + solved[:, None]))
    return shapes[:, None], spline(_INTERPOLATED) * (1 + shapes[:, None])


def _bounds(evidence: Evidence, reliability: float, shape: float, shapes: Floats, levels: Floats) -> LifeBounds:
    log_hazard = math.log(-math.log(reliability))
    log_ages = (log_hazard - levels) / shapes
    life, lower, upper = map(evidence.age, (log_hazard / shape, log_ages.min(), log_ages.max()))
    if life is None:
        reason = "This life lies too far from the observed ages to mean anything."
    elif lower is None or upper is None:
        side = "above" if lower else "below" if upper else "either side"
        reason = f"The data are too thin to bound this life from {side}."
    else:
        reason = ""
    return LifeBounds(reliability, life, lower, upper, reason)
