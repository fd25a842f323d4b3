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
    in random failures too often. So the quantiles come from the case in which the ratio's law is known exactly: a
    power-law hazard watched until failure r, where x = shape ÷ estimate has 2rx ~ χ²(2r − 2) and the fall is
    r(x − 1 − ln x) (Crow 1974). They tend to the normal quantile as r grows.
    """
    tail = (1 - confidence) / 2
    # A lone failure would leave no degrees of freedom; it gets one.
    lower, upper = gammaincinv(max(failures - 1, 0.5), [tail, 1 - tail]) / failures
    # At a very low confidence both quantiles fall below 1; the bounds must still hold the estimate.
    return _root(failures, min(lower, 1)), _root(failures, max(upper, 1))


def _root(failures: int, ratio: float) -> float:
    return math.sqrt(2 * failures * (ratio - 1 - math.log(ratio)))
