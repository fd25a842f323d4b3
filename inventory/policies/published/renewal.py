"""Spares for a horizon with no resupply, by renewal theory (Zirojević and Milić, eq. 3–4)."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import fft, special

from core.kept import kept
from inventory.policies.published.common import MOST_PIECES, OutOfRange, pieces, poisson_quantile

# A life's standard deviation over its mean.
LEAST_SPREAD, MOST_SPREAD = 1e-4, 10
NEGLIGIBLE = 1e-14


@dataclass(frozen=True)
class RenewalSpares:
    spares: int
    normal: float
    gamma_spares: int
    poisson_spares: int
    renewals: float | None  # H(t). None within the first mean life, where the asymptote can even be negative
    gamma_renewals: float


def renewal_spares(
    *, mean_life: float, variance: float, horizon: float, probability: float, fitted: int = 1
) -> RenewalSpares:
    """For `fitted` parts that all start new, fail independently, and are replaced at once."""
    spread = math.sqrt(variance) / mean_life
    if not LEAST_SPREAD <= spread <= MOST_SPREAD:
        raise OutOfRange(
            "variance",
            kept(
                "The standard deviation must be from {number_least} to {number_most} times the mean life.",
                number_least=LEAST_SPREAD,
                number_most=MOST_SPREAD,
            ),
        )
    lives = horizon / mean_life
    mean = fitted * lives
    if mean > MOST_PIECES:
        raise OutOfRange("horizon", kept("This horizon would use more than {number} pieces.", number=MOST_PIECES))
    normal = max(0.0, mean + float(special.ndtri(probability)) * spread * math.sqrt(mean))
    least, chances = _gamma_counts(lives, spread**-2)
    gamma_renewals = fitted * (least + float(chances @ np.arange(len(chances))))
    return RenewalSpares(
        spares=pieces(normal),
        normal=normal,
        gamma_spares=fitted * least + _quantile_of_sum(chances, fitted, probability),
        poisson_spares=poisson_quantile(probability, mean),
        renewals=fitted * (lives + spread**2 / 2 - 0.5) if lives >= 1 else None,
        gamma_renewals=gamma_renewals,
    )


def weibull_variance(mean_life: float, shape: float) -> float:
    return mean_life**2 * math.expm1(math.lgamma(1 + 2 / shape) - 2 * math.lgamma(1 + 1 / shape))


def _gamma_counts(lives: float, shape: float) -> tuple[int, NDArray[np.float64]]:
    """The fewest renewals that are not negligible, and the chances of that count and those after it.

    There are more than n renewals when n + 1 lives end within the horizon, and a sum of gamma lives is gamma.
    """
    counts, end = range(2 * MOST_PIECES), lives * shape
    least = bisect_left(counts, True, key=lambda n: special.gammaincc((n + 1) * shape, end) > NEGLIGIBLE)
    most = bisect_left(counts, True, key=lambda n: special.gammainc((n + 1) * shape, end) < NEGLIGIBLE)
    at_most = special.gammaincc((np.arange(least, most) + 1) * shape, end)
    return least, np.diff(at_most, prepend=0, append=1)


def _quantile_of_sum(chances: NDArray[np.float64], terms: int, probability: float) -> int:
    """Of the sum of so many independent counts, each with these chances of 0, 1, 2 and so on.

    The transform is only as long as the sum is wide, so the sum wraps round it, and is turned back to its start.
    """
    counts = np.arange(len(chances))
    mean = float(chances @ counts)
    deviation = math.sqrt(terms * max(0.0, float(chances @ (counts - mean) ** 2)))
    reach = math.ceil(10 * deviation) + len(chances) + 20
    start, size = max(0, round(terms * mean) - reach), fft.next_fast_len(2 * reach, real=True)
    summed = np.roll(fft.irfft(fft.rfft(chances, size) ** terms, size), -start)
    return start + int(np.argmax(np.cumsum(summed) >= probability))
