"""Life data as the estimators take it, checked once on the way in."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from core.kept import kept

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Column = Sequence[Any] | NDArray[Any]

# Far above any fleet, and low enough for sums of counts to stay exact.
MAX_COUNT = 10**12


@dataclass(frozen=True)
class MaskedFailure:
    """`count` failures, each of one of several fitted parts: `weights[j]` of them were `ages[j]` old at the time.

    Its likelihood term is count × log Σ weights[j]·h(ages[j]). The exposure of those parts is in the ordinary rows.
    """

    ages: tuple[float, ...]
    weights: tuple[int, ...]
    count: int = 1

    def __post_init__(self) -> None:
        if not self.ages or len(self.ages) != len(self.weights):
            raise ValueError("A masked failure needs at least one age, and one weight for each age.")
        if not all(0 < age < math.inf for age in self.ages):
            raise ValueError("The ages of a masked failure must be numbers above zero.")
        if not all(1 <= number <= MAX_COUNT for number in (*self.weights, self.count)):
            raise ValueError("The weights and the count of a masked failure must be at least 1.")


@dataclass(frozen=True, eq=False)
class Lives:
    """Each row is `count` parts, watched from age `entry` to age `time`, when they failed or were suspended."""

    time: Floats
    failed: Flags
    count: Ints
    entry: Floats
    masked: tuple[MaskedFailure, ...] = ()

    @classmethod
    def of(
        cls,
        time: Column,
        failed: Column,
        count: Column | None = None,
        entry: Column | None = None,
        masked: Iterable[MaskedFailure] = (),
    ) -> Self:
        """Raises ValueError naming the bad row, counted from 1.

        A row with entry == time has no exposure of its own: a part repaired in place that failed again at once.
        """
        rows = len(time)
        times = _numbers(time, "time", rows)
        _require(np.isfinite(times) & (times > 0), kept("Row {row}: time must be a number above zero."))
        status = _numbers(failed, "status", rows)
        _require((status == 0) | (status == 1), kept("Row {row}: status must be 1 (failed) or 0 (suspended)."))
        entries = np.zeros(rows) if entry is None else _numbers(entry, "entry", rows)
        _require(
            (entries >= 0) & (entries <= times), kept("Row {row}: entry must be a number from zero up to the time.")
        )
        return cls(times, status == 1, _counts(count, rows), entries, tuple(masked))

    @property
    def failures(self) -> int:
        """Masked failures included."""
        return int(self.count[self.failed].sum()) + sum(failure.count for failure in self.masked)

    @property
    def suspensions(self) -> int:
        return int(self.count[~self.failed].sum())

    @property
    def longest(self) -> float:
        """The greatest age that any part was seen to reach."""
        return float(self.time[self.count > 0].max(initial=0))


@dataclass(frozen=True, eq=False)
class Intervals:
    """Each row is `count` parts that failed after age `lower` and by age `upper`.

    An infinite `upper` is a part still running, a `lower` of zero is left-censored, and equal ends are an exact time.
    """

    lower: Floats
    upper: Floats
    count: Ints

    @classmethod
    def of(cls, lower: Column, upper: Column, count: Column | None = None) -> Self:
        """Raises ValueError naming the bad row, counted from 1."""
        rows = len(lower)
        lowers = _numbers(lower, "lower", rows)
        _require(np.isfinite(lowers) & (lowers >= 0), kept("Row {row}: lower must be a number, zero or above."))
        uppers = _numbers(upper, "upper", rows)
        _require(
            (uppers > 0) & (uppers >= lowers), kept("Row {row}: upper must be a number above zero and not below lower.")
        )
        return cls(lowers, uppers, _counts(count, rows))

    @property
    def failures(self) -> int:
        return int(self.count[np.isfinite(self.upper)].sum())

    @property
    def suspensions(self) -> int:
        return int(self.count[np.isinf(self.upper)].sum())

    @property
    def longest(self) -> float:
        """The greatest age at which any part was inspected."""
        return float(np.where(np.isinf(self.upper), self.lower, self.upper)[self.count > 0].max(initial=0))


def _counts(count: Column | None, rows: int) -> Ints:
    if count is None:
        return np.ones(rows, dtype=np.int64)
    counts = _numbers(count, "count", rows)
    whole = (counts >= 0) & (counts <= MAX_COUNT) & (counts == np.floor(counts))
    _require(whole, kept("Row {row}: count must be a whole number from 0 to {number}."), number=MAX_COUNT)
    return counts.astype(np.int64)


def _numbers(column: Column, name: str, rows: int) -> Floats:
    """What is not a number becomes NaN, which fails the caller's check with its row named."""
    try:
        numbers = np.array(column, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        numbers = np.array([_number(value) for value in column])
    if numbers.shape != (rows,):
        raise ValueError(f"Expected one {name} for each of the {rows} rows.")
    return numbers


def _number(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _require(valid: Flags, rule: str, **values: int) -> None:
    if not valid.all():
        raise ValueError(kept(rule, row=str(valid.argmin() + 1), **values))
