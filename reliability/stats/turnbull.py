"""The survival curve that overlapping intervals show by themselves, with no distribution assumed."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import isotonic_regression

from reliability.stats.evidence import total
from reliability.stats.kaplan_meier import SurvivalCurve
from reliability.stats.samples import Floats, Intervals, Ints

_ROUNDS = 200
_SETTLED = 1e-7


def turnbull(data: Intervals) -> SurvivalCurve:
    """Turnbull's estimate, each drop placed at the end of the span of ages in which it falls. Needs a failure.

    Self-consistency steps alone can take thousands of rounds, so each is followed by a convex-minorant step.
    """
    ends, rows = _innermost(data)
    failed = np.linspace(0, 1, ends.size + 1)
    for _ in range(_ROUNDS if ends.size > 1 else 0):
        previous, failed = failed, rows.minorant_step(rows.self_consistent_step(failed))
        if np.abs(failed - previous).max() < _SETTLED:
            break
    # What is left in a span that the estimate is emptying is far less than any one part's share.
    drops = np.isfinite(ends) & (np.diff(failed) > 1e-4 / rows.count.sum())
    return SurvivalCurve(ends[drops], 1 - failed[1:][drops])


@dataclass(frozen=True, eq=False)
class _Rows:
    """Given the share `failed` by the end of each span, from 0 to 1, a row's chance is failed[last] − failed[first]."""

    first: Ints
    last: Ints
    count: Floats

    def self_consistent_step(self, failed: Floats) -> Floats:
        pull = self.count / self._chance(failed)
        covering = (np.bincount(self.first, pull, failed.size) - np.bincount(self.last, pull, failed.size)).cumsum()
        rising = np.append(0.0, (np.diff(failed) * np.maximum(covering[:-1], 0)).cumsum())
        return np.asarray(rising / rising[-1])

    def minorant_step(self, failed: Floats) -> Floats:
        """A Newton step in each share alone, made to rise with age, and shortened until it gains."""
        chance = self._chance(failed)
        pull, bend = self.count / chance, self.count / chance**2
        slope = (np.bincount(self.last, pull, failed.size) - np.bincount(self.first, pull, failed.size))[1:-1]
        weight = (np.bincount(self.last, bend, failed.size) + np.bincount(self.first, bend, failed.size))[1:-1]
        rising = isotonic_regression(failed[1:-1] + slope / weight, weights=weight).x
        goal = np.concatenate([[0.0], rising.clip(0, 1), [1.0]])
        for length in (1, 0.5, 0.25, 0.125):
            trial = (1 - length) * failed + length * goal
            change = self._chance(trial) / chance
            # A large count elsewhere must not buy a step that leaves some row with no chance at all.
            if change.min() > 1e-3 and total(self.count, np.log(change)) > 0:
                return np.asarray(trial)
        return failed

    def _chance(self, failed: Floats) -> Floats:
        return np.maximum(failed[self.last] - failed[self.first], 1e-16)


def _innermost(data: Intervals) -> tuple[Floats, _Rows]:
    """The ends of the spans that can hold a drop: those from a lower end to an upper with no other end between."""
    counted = data.count > 0
    ages, places = np.unique(np.concatenate([data.lower[counted], data.upper[counted]]), return_inverse=True)
    lower, upper = places.reshape(2, -1)
    # An interval leaves out its lower end, unless it is an exact time.
    opens = np.minimum(lower + 1, upper)
    closes = np.unique(upper)
    ends = closes[np.unique(closes.searchsorted(opens))]
    count = data.count[counted].astype(np.float64)
    return ages[ends], _Rows(ends.searchsorted(opens), ends.searchsorted(upper, side="right"), count)
