"""A count of lines: binomial, Poisson or negative binomial, as its variance is under, at or over its mean."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import betainc, pdtr

from inventory.policies.arrays import ratio
from reliability.stats.samples import Floats, Ints

_NEARLY_POISSON = 1e-6
_SUREST_TRIAL = 0.98


@dataclass(frozen=True)
class Counts:
    mean: Floats
    excess: Floats  # variance ÷ mean − 1

    @classmethod
    def of(cls, mean: Floats, variance: Floats) -> Self:
        """A binomial law needs a whole number of trials, so its variance may come out a little higher."""
        excess = np.where(mean > 0, ratio(variance, mean) - 1, 0)
        trials = np.ceil(mean / np.clip(-excess, _NEARLY_POISSON, _SUREST_TRIAL))
        excess = np.where(excess < 0, -ratio(mean, trials), excess)
        return cls(mean, np.where(np.abs(excess) > 2 * _NEARLY_POISSON, excess, 0))

    def __getitem__(self, rows: Ints) -> "Counts":
        return Counts(self.mean[rows], self.excess[rows])

    def first_chances(self, number: int) -> Floats:
        """A row for the chance of each count from 0 to `number` − 1."""
        divisor = np.where(self.excess == 0, 1, self.excess)
        chances = [np.exp(-self.mean * np.where(self.excess == 0, 1, np.log1p(self.excess) / divisor))]
        for count in range(1, number):
            step = np.maximum(self.mean + self.excess * (count - 1), 0) / ((1 + self.excess) * count)
            chances.append(chances[-1] * step)
        return np.array(chances)

    def at_most(self, count: Floats) -> Floats:
        chance = (count >= 0).astype(float)
        open_ = (count >= 0) & (self.mean > 0)
        rows = open_ & (self.excess == 0)
        chance[rows] = pdtr(count[rows], self.mean[rows])
        rows = open_ & (self.excess > 0)
        chance[rows] = betainc(self.mean[rows] / self.excess[rows], count[rows] + 1, 1 / (1 + self.excess[rows]))
        trials = ratio(self.mean, -self.excess).round()
        rows = open_ & (count < trials)
        chance[rows] = betainc(trials[rows] - count[rows], count[rows] + 1, 1 + self.excess[rows])
        return chance

    def left_of(self, level: Floats) -> Floats:
        """E(level − N)⁺. In this family n·P(n) is the mean times P(n − 1) of the law whose mean is `excess` higher."""
        count = np.floor(level)
        higher = Counts(np.where(self.mean + self.excess > 1e-12, self.mean + self.excess, 0), self.excess)
        return np.maximum(level * self.at_most(count) - self.mean * higher.at_most(count - 1), 0)
