"""Many samples of lives, laid end to end in flat arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from reliability.stats.samples import Flags, Floats, Ints, Lives

# Summing by segments cannot express an empty one, so an empty sample stands in as one row of no parts.
_NO_PARTS = Lives.of([1.0], [False], [0])


@dataclass(frozen=True, eq=False)
class MaskedBatch:
    """`sample`, `count` and `sizes` hold one value for each masked failure; `age` and `weight` its `sizes` values."""

    sample: Ints
    count: Floats
    sizes: Ints
    age: Floats
    weight: Floats

    @classmethod
    def of(cls, samples: Sequence[Lives]) -> Self | None:
        failures = [failure for lives in samples for failure in lives.masked]
        if not failures:
            return None
        return cls(
            sample=np.arange(len(samples)).repeat([len(lives.masked) for lives in samples]),
            count=np.array([failure.count for failure in failures], dtype=np.float64),
            sizes=np.array([len(failure.ages) for failure in failures]),
            age=np.array([age for failure in failures for age in failure.ages], dtype=np.float64),
            weight=np.array([weight for failure in failures for weight in failure.weights], dtype=np.float64),
        )


@dataclass(frozen=True, eq=False)
class Batch:
    """The columns of `Lives`, in which sample i owns the next `sizes[i]` rows, at least one."""

    sizes: Ints
    time: Floats
    failed: Flags
    count: Ints
    entry: Floats
    masked: MaskedBatch | None = None

    @classmethod
    def of(cls, samples: Sequence[Lives]) -> Self:
        filled = [lives if lives.time.size else _NO_PARTS for lives in samples]
        return cls(
            sizes=np.array([lives.time.size for lives in filled]),
            time=np.concatenate([lives.time for lives in filled]),
            failed=np.concatenate([lives.failed for lives in filled]),
            count=np.concatenate([lives.count for lives in filled]),
            entry=np.concatenate([lives.entry for lives in filled]),
            masked=MaskedBatch.of(samples),
        )


def starts_of(sizes: Ints) -> Ints:
    """Where each segment begins, as `reduceat` wants it."""
    return sizes.cumsum() - sizes
