"""The two-parameter rivals of the Weibull law, in coordinates that suit a search for the best of each.

Ages are logs of multiples of a typical age at failure. `place` is how many standard deviations that age lies above
the law's centre, and `steepness` is −ln of the standard deviation: of the age for the normal law, else of its log.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from scipy import special

from reliability.stats.samples import Floats

_LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2
_Z10 = float(special.ndtri(0.1))


@dataclass(frozen=True)
class Summary:
    """`log_ages` are the parameters that are ages, `numbers` those with no unit. An age not above zero has log −∞."""

    numbers: dict[str, float]
    log_ages: dict[str, float]
    log_mean: float
    log_b10: float


@dataclass(frozen=True)
class Family(ABC):
    place: float
    steepness: float

    @abstractmethod
    def log_density(self, ages: Floats) -> Floats: ...

    @abstractmethod
    def log_survival(self, ages: Floats) -> Floats: ...

    @abstractmethod
    def summary(self) -> Summary: ...


class Lognormal(Family):
    def log_density(self, ages: Floats) -> Floats:
        return self.steepness - _LOG_ROOT_TWO_PI - self._score(ages) ** 2 / 2 - ages

    def log_survival(self, ages: Floats) -> Floats:
        return np.asarray(special.log_ndtr(-self._score(ages)))

    def summary(self) -> Summary:
        sigma = math.exp(-self.steepness)
        centre = -self.place * sigma
        return Summary({"sigma": sigma}, {"median": centre}, centre + sigma**2 / 2, centre + _Z10 * sigma)

    def _score(self, ages: Floats) -> Floats:
        return self.place + math.exp(self.steepness) * ages


class Normal(Family):
    """Not cut off at age zero: the share that it puts below zero counts as failed by the first inspection."""

    def log_density(self, ages: Floats) -> Floats:
        return self.steepness - _LOG_ROOT_TWO_PI - self._score(ages) ** 2 / 2

    def log_survival(self, ages: Floats) -> Floats:
        return np.asarray(special.log_ndtr(-self._score(ages)))

    def summary(self) -> Summary:
        deviation = math.exp(-self.steepness)
        mean, b10 = (1 + (score - self.place) * deviation for score in (0, _Z10))
        log_mean, log_b10 = (math.log(age) if age > 0 else -math.inf for age in (mean, b10))
        return Summary({}, {"mean": log_mean, "deviation": -self.steepness}, log_mean, log_b10)

    def _score(self, ages: Floats) -> Floats:
        return self.place + math.exp(self.steepness) * np.expm1(ages)


class Gamma(Family):
    def log_density(self, ages: Floats) -> Floats:
        shape, log_scale = self._parameters()
        scaled = ages - log_scale
        return np.asarray(shape * scaled - np.exp(scaled) - math.lgamma(shape) - ages)

    def log_survival(self, ages: Floats) -> Floats:
        shape, log_scale = self._parameters()
        scaled = np.exp(ages - log_scale)
        failed = special.gammainc(shape, scaled)
        result = np.log1p(-failed)
        # The share failed loses the digits of a small remainder, and further out that remainder underflows.
        tail = failed > 0.999
        far = scaled[tail]
        left = special.gammaincc(shape, far)
        asymptote = shape * np.log(far) - far - math.lgamma(shape) - np.log(far + 1 - shape)
        result[tail] = np.where(left > 1e-300, np.log(left), asymptote)
        return np.asarray(result)

    def summary(self) -> Summary:
        shape, log_scale = self._parameters()
        tenth = float(special.gammaincinv(shape, 0.1))
        log_b10 = log_scale + math.log(tenth) if tenth else -math.inf
        return Summary({"shape": shape}, {"scale": log_scale}, log_scale + math.log(shape), log_b10)

    def _parameters(self) -> tuple[float, float]:
        """The shape and ln scale. The variance of ln age is near enough 1/shape + 1/shape² for a coordinate."""
        deviation = math.exp(-self.steepness)
        shape = (1 + math.sqrt(1 + 4 * deviation**2)) / (2 * deviation**2)
        return shape, -float(special.digamma(shape)) - self.place * deviation
