import math
from bisect import bisect_left

from scipy.special import pdtr

MOST_PIECES = 1_000_000


class OutOfRange(ValueError):
    """The method cannot be applied, and `argument` is the one to change."""

    def __init__(self, argument: str, message: str) -> None:
        super().__init__(message)
        self.argument = argument


def pieces(quantity: float) -> int:
    """Rounded up, but not for stray last digits: three times 0.66666667 is 2."""
    return math.ceil(quantity - min(quantity * 1e-7, 1e-3))


def poisson_quantile(chance: float, mean: float) -> int:
    """The least count that is not exceeded with that chance. Importing scipy.stats for it would slow every command."""
    reach = math.ceil(mean + 10 * math.sqrt(mean)) + 30
    return bisect_left(range(reach), chance, key=lambda count: float(pdtr(count, mean)))
