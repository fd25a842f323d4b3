"""Lives and intervals in one form, free of the unit of time, for likelihoods that are worked out many times."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from reliability.stats.samples import Floats, Intervals, Ints, Lives, MaskedFailure

# A figure this many times beyond the ages seen tells an engineer nothing.
LOG_REACH = math.log(1e6)
_LOG_LARGEST = math.log(1e300)


def total(count: Floats | Ints, values: Floats) -> float:
    """Σ count × value. On long columns `@` would start threads, which on a busy server cost many times the sum."""
    return float((count * values).sum())


@dataclass(frozen=True, eq=False)
class Spans:
    """Each row is `count` parts over a span of age that ends at `end`. `width` is ln(end ÷ start): ∞ from new."""

    end: Floats
    width: Floats
    count: Floats

    @classmethod
    def of(cls, start: Floats, end: Floats, count: Ints, log_unit: float) -> Self:
        kept = (start < end) & np.isfinite(end) & (count > 0)
        start, end = start[kept], end[kept]
        with np.errstate(over="ignore", divide="ignore"):
            return cls(np.log(end) - log_unit, np.log1p((end - start) / start), count[kept].astype(np.float64))

    def log_hazard(self, shape: float) -> Floats:
        """ln(end^shape − start^shape)."""
        return np.asarray(shape * self.end + np.log(-np.expm1(-shape * self.width)))


@dataclass(frozen=True, eq=False)
class Masked:
    """The candidate ages of all masked failures, end to end: those of failure i begin at `starts[i]`."""

    ages: Floats
    log_weights: Floats
    starts: Ints
    count: Floats

    @classmethod
    def of(cls, failures: tuple[MaskedFailure, ...], log_unit: float) -> Self:
        sizes = np.array([len(failure.ages) for failure in failures], dtype=np.int64)
        return cls(
            np.log([age for failure in failures for age in failure.ages]) - log_unit,
            np.log([weight for failure in failures for weight in failure.weights]),
            sizes.cumsum() - sizes,
            np.array([failure.count for failure in failures], dtype=np.float64),
        )

    def log_likelihood(self, log_rates: Floats) -> float:
        """Given the log of the hazard rate at each of `ages`."""
        return total(self.count, np.logaddexp.reduceat(log_rates + self.log_weights, self.starts))

    def shares(self, log_rates: Floats) -> Floats:
        """How many failures fall to each of `ages`, when each is shared in proportion to the hazard."""
        terms = log_rates + self.log_weights
        sizes = np.diff(self.starts, append=terms.size)
        log_scaling = np.log(self.count) - np.logaddexp.reduceat(terms, self.starts)
        return np.asarray(np.exp(terms + log_scaling.repeat(sizes)))


@dataclass(frozen=True, eq=False)
class Evidence:
    """Every age is held as ln(age) − `log_unit`.

    Parts ran through the spans in `survived`. Some then failed at a known age, some within a span, some masked.
    """

    log_unit: float
    survived: Spans
    failed_at: Floats
    failed_count: Floats
    failed_within: Spans
    masked: Masked

    @classmethod
    def of(cls, data: Lives | Intervals, unit: float) -> Self:
        log_unit = math.log(unit)
        if isinstance(data, Lives):
            start, reached, by, exact, masked = data.entry, data.time, data.time, data.failed, data.masked
        else:
            start, reached, by = np.zeros(data.lower.size), data.lower, data.upper
            exact, masked = reached == by, ()
        exact = exact & (data.count > 0)
        return cls(
            log_unit,
            Spans.of(start, reached, data.count, log_unit),
            np.log(reached[exact]) - log_unit,
            data.count[exact].astype(np.float64),
            Spans.of(reached, by, data.count, log_unit),
            Masked.of(masked, log_unit),
        )

    @property
    def timed_failures(self) -> float:
        """Those that enter the likelihood by a density, which has a unit, and not by a probability."""
        return float(self.failed_count.sum() + self.masked.count.sum())

    def age(self, log_age: float) -> float | None:
        """Back in the data's own unit; None if over a million times beyond the ages seen, either way."""
        seen = np.concatenate([self.survived.end, self.failed_at, self.failed_within.end])
        within = seen.min() - LOG_REACH < log_age < seen.max() + LOG_REACH
        return math.exp(log_age + self.log_unit) if within and abs(log_age + self.log_unit) < _LOG_LARGEST else None
