"""The Weibull log-likelihood with the scale maximised out, for many samples at once.

With r failures and exposure S(β) = Σ count·(time^β − entry^β), the best scale for a shape β is (S ÷ r)^(1/β), and

    ℓ(β) = r·ln(β ÷ S) + β·Σ ln(failure time) + Σ count·ln Σ weight·age^(β−1) + constant

(Lawless, Statistical Models and Methods for Lifetime Data, ch. 5; the third term is that of the masked failures).
ℓ is concave unless some failures are masked. Ages are held as logs relative to the sample's longest time, so no power
overflows and the unit does not matter. A `shape` has one value for each sample on its last axis.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from reliability.stats.batch import Batch, MaskedBatch, starts_of
from reliability.stats.samples import Flags, Floats, Ints


class Point(NamedTuple):
    """ℓ less its constant, the first two derivatives of ℓ in the shape, and S."""

    value: Floats
    slope: Floats
    curvature: Floats
    exposure: Floats


@dataclass(frozen=True, eq=False)
class PowerSums:
    """Σ weight·age^β over each segment of rows; a row that entered late gives up the part before its entry."""

    sizes: Ints
    starts: Ints
    log_age: Floats
    weight: Floats
    late: Ints
    log_span: Floats  # ln(time ÷ entry) of each row in `late`

    def at(self, shape: Floats) -> tuple[Floats, Floats, Floats]:
        """The sums, and the first two derivatives of their logs."""
        terms = shape.repeat(self.sizes, axis=-1)
        decay = -terms[..., self.late] * self.log_span if self.late.size else None
        terms *= self.log_age
        np.exp(terms, out=terms)
        terms *= self.weight
        if decay is not None:
            # expm1 keeps the digits that time^β − entry^β would lose over a short watch.
            from_entry = terms[..., self.late] * np.exp(decay) * self.log_span
            terms[..., self.late] *= -np.expm1(decay)
        total = np.add.reduceat(terms, self.starts, axis=-1)
        terms *= self.log_age
        if decay is not None:
            terms[..., self.late] += from_entry
        mean = np.add.reduceat(terms, self.starts, axis=-1) / total
        terms *= self.log_age
        if decay is not None:
            terms[..., self.late] += from_entry * (self.log_age[self.late] - self.log_span)
        return total, mean, np.add.reduceat(terms, self.starts, axis=-1) / total - mean * mean

    def only(self, keep: Flags) -> "PowerSums":
        rows = keep.repeat(self.sizes)
        sizes = self.sizes[keep]
        kept_late = rows[self.late]
        late = rows.nonzero()[0].searchsorted(self.late[kept_late])
        return PowerSums(sizes, starts_of(sizes), self.log_age[rows], self.weight[rows], late, self.log_span[kept_late])


@dataclass(frozen=True, eq=False)
class MaskedTerms:
    """What masked failures add to ℓ beyond being counted as failures of their oldest candidate."""

    sample: Ints
    count: Floats
    candidates: PowerSums

    @classmethod
    def of(cls, masked: MaskedBatch, log_oldest: Floats) -> Self:
        log_age = np.log(masked.age) - log_oldest.repeat(masked.sizes)
        no_rows = np.empty(0, dtype=np.int64)
        candidates = PowerSums(masked.sizes, starts_of(masked.sizes), log_age, masked.weight, no_rows, np.empty(0))
        return cls(masked.sample, masked.count, candidates)

    def add_to(self, point: Point, shape: Floats) -> None:
        total, mean, variance = self.candidates.at(shape[..., self.sample] - 1)
        for sums, terms in ((point.value, np.log(total)), (point.slope, mean), (point.curvature, variance)):
            np.add.at(sums.T, self.sample, (self.count * terms).T)

    def only(self, keep: Flags) -> "MaskedTerms | None":
        kept = keep[self.sample]
        if not kept.any():
            return None
        return MaskedTerms(keep.cumsum()[self.sample[kept]] - 1, self.count[kept], self.candidates.only(kept))


@dataclass(frozen=True, eq=False)
class Profile:
    failures: Floats
    log_longest: Floats  # −∞ for a sample with no exposure
    log_failure_ages: Floats  # Σ ln(failure time ÷ longest time)
    exposure: PowerSums
    masked: MaskedTerms | None

    @classmethod
    def of(cls, batch: Batch) -> Self:
        starts = starts_of(batch.sizes)
        weight = (batch.count * (batch.entry < batch.time)).astype(np.float64)
        log_longest = np.log(np.maximum.reduceat(batch.time * (weight > 0), starts))
        log_age = np.log(batch.time)
        log_age -= log_longest.repeat(batch.sizes)
        failed = (batch.count * batch.failed).astype(np.float64)
        failures = np.add.reduceat(failed, starts)
        log_failure_ages = np.add.reduceat(failed * log_age, starts)

        terms = None
        if masked := batch.masked:
            log_oldest = np.log(np.maximum.reduceat(masked.age, starts_of(masked.sizes)))
            np.add.at(failures, masked.sample, masked.count)
            np.add.at(log_failure_ages, masked.sample, masked.count * (log_oldest - log_longest[masked.sample]))
            terms = MaskedTerms.of(masked, log_oldest)

        late = (batch.entry > 0).nonzero()[0]
        log_span = np.log1p((batch.time[late] - batch.entry[late]) / batch.entry[late])
        # Only a row of no weight can be older than the longest time, and its power must not overflow.
        np.minimum(log_age, 0, out=log_age)
        exposure = PowerSums(batch.sizes, starts, log_age, weight, late, log_span)
        return cls(failures, log_longest, log_failure_ages, exposure, terms)

    def at(self, shape: Floats) -> Point:
        exposure, mean, variance = self.exposure.at(shape)
        inverse = np.reciprocal(shape)
        point = Point(
            self.failures * np.log(shape / exposure) + shape * self.log_failure_ages,
            self.failures * (inverse - mean) + self.log_failure_ages,
            -self.failures * (inverse * inverse + variance),
            exposure,
        )
        if self.masked:
            self.masked.add_to(point, shape)
        return point

    def log_likelihood(self, point: Point) -> Floats:
        return point.value + self.failures * (np.log(self.failures) - 1 - self.log_longest) - self.log_failure_ages

    def log_scale(self, point: Point, shape: Floats) -> Floats:
        return self.log_longest + np.log(point.exposure / self.failures) / shape

    def only(self, keep: Flags) -> "Profile":
        return Profile(
            self.failures[keep],
            self.log_longest[keep],
            self.log_failure_ages[keep],
            self.exposure.only(keep),
            self.masked.only(keep) if self.masked else None,
        )
