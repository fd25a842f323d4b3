"""The Weibull log-likelihood of a sample at given parameters, worked in logs so that no power overflows early."""

import math

import numpy as np
from scipy.special import logsumexp

from reliability.stats.evidence import total
from reliability.stats.samples import Floats, Intervals, Lives

# Below this log hazard, 1 − exp(−H) equals H to the last digit.
_LOG_NEGLIGIBLE = -40.0


def log_likelihood(data: Lives | Intervals, shape: float, log_scale: float) -> float:
    """−∞ where the parameters make the data too unlikely for a float."""
    with np.errstate(over="ignore", divide="ignore"):
        if isinstance(data, Lives):
            return _of_lives(data, shape, log_scale)
        return _of_intervals(data, shape, log_scale)


def log_hazard_between(start: Floats, end: Floats, shape: float, log_scale: float) -> Floats:
    """ln(H(end) − H(start)), for 0 ≤ start < end < ∞."""
    with np.errstate(over="ignore", divide="ignore"):
        log_span = np.log1p((end - start) / start)
    return np.asarray(shape * (np.log(end) - log_scale) + np.log(-np.expm1(-shape * log_span)))


def _log_hazard_rate(age: Floats, shape: float, log_scale: float) -> Floats:
    return math.log(shape) - log_scale + (shape - 1) * (np.log(age) - log_scale)


def _of_lives(lives: Lives, shape: float, log_scale: float) -> float:
    watched = (lives.entry < lives.time) & (lives.count > 0)
    hazard = np.exp(log_hazard_between(lives.entry[watched], lives.time[watched], shape, log_scale))
    known = total(lives.count[lives.failed], _log_hazard_rate(lives.time[lives.failed], shape, log_scale))
    masked = sum(
        failure.count * logsumexp(_log_hazard_rate(np.array(failure.ages), shape, log_scale), b=failure.weights)
        for failure in lives.masked
    )
    return float(known + masked - total(lives.count[watched], hazard))


def _of_intervals(data: Intervals, shape: float, log_scale: float) -> float:
    """Every part outlived its lower end; then it failed at once, failed within its interval, or was left running."""
    counted = data.count > 0
    outlived = -total(data.count[counted], np.exp(shape * (np.log(data.lower[counted]) - log_scale)))
    exact = data.lower == data.upper
    at_once = total(data.count[exact], _log_hazard_rate(data.upper[exact], shape, log_scale))
    spans = counted & ~exact & np.isfinite(data.upper)
    log_hazard = log_hazard_between(data.lower[spans], data.upper[spans], shape, log_scale)
    log_chance = np.where(log_hazard < _LOG_NEGLIGIBLE, log_hazard, np.log(-np.expm1(-np.exp(log_hazard))))
    return float(outlived + at_once + total(data.count[spans], log_chance))
