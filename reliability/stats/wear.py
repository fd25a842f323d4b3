"""Wear as a straight line over running hours (Sichitiu 1981, equations 2.22 and 2.23).

Wear is counted as a share of the allowance, 0 when new and 1 at the limit, whether the measured value rises or falls.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import linear_regression
from typing import NamedTuple

from core.kept import kept

WARNING_SHARE = 0.7
# Measurements that span less than this share of the part's age are too close together to give a slope of their own.
LEAST_SPAN_OF_AGE = 0.1
LEAST_SPAN_HOURS = 1
# A part does not heal: wear that falls by this much of the allowance is that of another part.
RENEWAL_DROP = 0.25
_LEAST_RATE = 1e-12

TOO_FEW = kept("The part's age is not known, so a trend needs a second measurement after more running.")
NOT_RUN = kept("The machine has not run since the part was fitted. Measure it again after some running.")
NO_WEAR = kept("The measurements show no wear going on.")


class Point(NamedTuple):
    hours: float
    used: float


@dataclass(frozen=True)
class WearLine:
    """`rate` is the share of the allowance that goes in a running hour. Without one, `reason` says why."""

    used: float
    rate: float | None
    limit_hours: float | None
    reason: str = ""


def share_used(value: float, *, new: float, limit: float) -> float:
    """Rounded, so that a value which is exactly at 70 % on paper is so here too."""
    return round((value - new) / (limit - new), 9) + 0.0


def last_part_from(points: Sequence[Point]) -> int:
    """The index of the first point after the last renewal that the measurements themselves give away."""
    drops = (at for at in range(1, len(points)) if points[at - 1].used - points[at].used >= RENEWAL_DROP)
    return max(drops, default=0)


def wear_line(points: Sequence[Point], *, fitted_hours: float | None) -> WearLine:
    """From one part's measurements, in order, and the hours at which it was new, if they are known.

    The slope is by least squares. The line is drawn through the latest measurement, so that a part which was found
    within its limit is never said to have passed it before.
    """
    last = points[-1]
    span = last.hours - points[0].hours
    if fitted_hours is not None and span < max(LEAST_SPAN_HOURS, LEAST_SPAN_OF_AGE * (last.hours - fitted_hours)):
        points = [Point(fitted_hours, 0.0), *points]
    worn_out_at = last.hours if last.used >= 1 else None
    if last.hours - points[0].hours < LEAST_SPAN_HOURS:
        return WearLine(last.used, None, worn_out_at, TOO_FEW if fitted_hours is None else NOT_RUN)
    rate = linear_regression([point.hours for point in points], [point.used for point in points]).slope
    if rate < _LEAST_RATE:
        return WearLine(last.used, None, worn_out_at, NO_WEAR)
    last_sound = max((point.hours for point in points if point.used < 1), default=fitted_hours or 0.0)
    return WearLine(last.used, rate, max(last_sound, last.hours + (1 - last.used) / rate))
