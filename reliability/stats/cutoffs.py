"""How far the profile likelihood must fall at each bound on the shape."""

import math
from functools import lru_cache

from scipy.special import gammaincinv


def check_confidence(confidence: float) -> None:
    if not 0 < confidence < 1:
        raise ValueError("The confidence must lie between 0 and 1.")


@lru_cache(maxsize=4096)
def critical_roots(failures: int, confidence: float) -> tuple[float, float]:
    """The values of √(2 × fall in log-likelihood) at the lower and the upper bound.

    The usual normal quantile suits many failures. With few, the estimate runs high and that quantile finds wear-out
    in random failures too often. So the quantiles come from a case in which the ratio's law is known exactly, the
    power-law hazard (Crow 1974). With r failures and x = shape ÷ estimate, the fall is r(x − 1 − ln x), and 2rx is χ²
    with 2r − 2 degrees of freedom if the watch ends at a failure, 2r if it ends at a set time. Real records are a mix.
    The lower bound, which is what proves wear-out, takes the cautious 2r − 2, and the upper takes the middle, 2r − 1.
    Both tend to the normal quantile as r grows.
    """
    tail = (1 - confidence) / 2
    # A lone failure would leave the lower bound no degrees of freedom; it gets one.
    lower = gammaincinv(max(failures - 1, 0.5), tail) / failures
    upper = gammaincinv(failures - 0.5, 1 - tail) / failures
    # At a very low confidence both quantiles fall below 1; the bounds must still hold the estimate.
    return _root(failures, min(lower, 1)), _root(failures, max(upper, 1))


def _root(failures: int, ratio: float) -> float:
    return math.sqrt(2 * failures * (ratio - 1 - math.log(ratio)))
