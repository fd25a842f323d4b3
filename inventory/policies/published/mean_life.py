"""Student's t bounds on the mean of a few lives (Tudor and Martinović, section 4)."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from scipy import special

from core.kept import kept
from inventory.policies.published.common import OutOfRange


@dataclass(frozen=True)
class MeanLife:
    mean: float
    lower: float
    upper: float
    deviation: float
    t: float
    degrees_of_freedom: int


def mean_life(lives: Sequence[float], confidence: float) -> MeanLife:
    """Two-sided, from lives that have all ended. No life is negative, so the lower bound stops at zero."""
    if len(lives) < 2:
        raise OutOfRange("lives", kept("Give at least two lives."))
    mean, deviation = statistics.fmean(lives), statistics.stdev(lives)
    t = float(special.stdtrit(len(lives) - 1, (1 + confidence) / 2))
    margin = t * deviation / math.sqrt(len(lives))
    return MeanLife(mean, max(0.0, mean - margin), mean + margin, deviation, t, len(lives) - 1)
