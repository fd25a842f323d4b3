"""Where a Weibull estimate stops meaning anything, and how to say so."""

import math
from enum import IntEnum

import numpy as np

from core.kept import kept
from reliability.stats.samples import Floats, Ints

MIN_SHAPE = 0.01
MAX_SHAPE = 1000.0
# A few early failures among many survivors put the scale very far out, yet their shape is worth having.
_MAX_LOG_SCALE_RATIO = math.log(1e30)
_MAX_LOG_SCALE = math.log(1e300)


class Outcome(IntEnum):
    """An integer, so that a batch can hold one for each sample in an array."""

    ESTIMATED = 0
    NO_FAILURES = 1
    NO_EXPOSURE = 2
    EQUAL_TIMES = 3
    ONLY_LONGEST_FAILED = 4
    ONE_AGE_FITS_ALL = 5
    TOO_FEW_POINTS = 6
    SHAPE_TOO_LARGE = 7
    SHAPE_TOO_SMALL = 8
    SCALE_OUT_OF_RANGE = 9


REASONS: dict[int, str] = {
    Outcome.ESTIMATED: "",
    Outcome.NO_FAILURES: kept("There are no failures, so there is nothing to fit a life distribution to."),
    Outcome.NO_EXPOSURE: kept("No running time was observed: every part entered the records at the age it left them."),
    Outcome.EQUAL_TIMES: kept("All times are equal, so nothing shows how lives scatter."),
    Outcome.ONLY_LONGEST_FAILED: kept(
        "No failure is known to have come before the longest time, so nothing shows how lives scatter."
    ),
    Outcome.ONE_AGE_FITS_ALL: kept("Every part could have failed at the same age, so nothing shows how lives scatter."),
    Outcome.TOO_FEW_POINTS: kept(
        "A line needs at least two points, and too few different ages have failures to give them."
    ),
    Outcome.SHAPE_TOO_LARGE: kept(
        "The failures are so close together in age that the shape would exceed {number}.", number=MAX_SHAPE
    ),
    Outcome.SHAPE_TOO_SMALL: kept(
        "The failures crowd into the youngest ages observed, so the best-fitting shape falls toward zero."
    ),
    Outcome.SCALE_OUT_OF_RANGE: kept("The scale would lie too far from the observed ages to mean anything."),
}


def judge(shape: Floats, log_scale: Floats, log_longest: Floats) -> Ints:
    """The outcome of each estimate, given the log of the longest time in its sample."""
    in_range = (np.abs(log_scale - log_longest) < _MAX_LOG_SCALE_RATIO) & (np.abs(log_scale) < _MAX_LOG_SCALE)
    outcome = np.where(in_range, Outcome.ESTIMATED.value, Outcome.SCALE_OUT_OF_RANGE.value)
    outcome[shape <= MIN_SHAPE] = Outcome.SHAPE_TOO_SMALL.value
    outcome[shape >= MAX_SHAPE] = Outcome.SHAPE_TOO_LARGE.value
    return outcome


def judge_one(shape: float, log_scale: float, longest: float) -> Outcome:
    """False in a condition when the estimate stands."""
    return Outcome(judge(np.array([shape]), np.array([log_scale]), np.log([longest])).item())
