"""Maximum-likelihood Weibull fits of a whole batch: flat arrays in, one array for each figure out."""

from dataclasses import dataclass

import numpy as np

from reliability.stats.batch import Batch
from reliability.stats.cutoffs import check_confidence, critical_roots
from reliability.stats.limits import MAX_SHAPE, MIN_SHAPE, Outcome, judge
from reliability.stats.newton import solve
from reliability.stats.profile import Point, Profile
from reliability.stats.samples import Flags, Floats, Ints

# The search reaches past the limits, so that a shape beyond them is seen to be so.
_GRID = np.geomspace(MIN_SHAPE / 1.1, MAX_SHAPE * 1.1, 30)
_SIDES = np.array([[-1.0], [1.0]])
_SHAPE_TOLERANCE = 1e-4
_BOUND_TOLERANCE = 1e-3


@dataclass(frozen=True, eq=False)
class Estimates:
    """One value for each sample. A figure that does not exist is NaN, and `outcome` says why there is no estimate."""

    shape: Floats
    scale: Floats
    log_likelihood: Floats
    shape_lower: Floats
    shape_upper: Floats
    failures: Ints
    suspensions: Ints
    outcome: Ints


def estimate(batch: Batch, confidence: float = 0.9) -> Estimates:
    """Maximise each sample's profile likelihood in the shape, then find where it has fallen enough on either side."""
    check_confidence(confidence)
    # Degenerate samples and wild Newton steps give infinities and NaN, which the outcomes and the brackets catch.
    with np.errstate(all="ignore"):
        profile = Profile.of(batch)
        figures = np.full((5, batch.sizes.size), np.nan)
        solvable = profile.log_failure_ages < 0
        if solvable.all():
            figures, outcome = _fit(profile, confidence)
        else:
            outcome = _why_unsolvable(batch, profile)
            if solvable.any():
                figures[:, solvable], outcome[solvable] = _fit(profile.only(solvable), confidence)
    suspensions = np.add.reduceat(batch.count * ~batch.failed, profile.exposure.starts)
    shape, scale, log_likelihood, lower, upper = figures
    return Estimates(
        shape, scale, log_likelihood, lower, upper, profile.failures.astype(np.int64), suspensions, outcome
    )


def _why_unsolvable(batch: Batch, profile: Profile) -> Ints:
    """With no failure before the longest time, the likelihood rises with the shape for ever."""
    starts = profile.exposure.starts
    counted = np.where(batch.count > 0, batch.time, np.nan)
    equal = np.fmin.reduceat(counted, starts) == np.fmax.reduceat(counted, starts)
    return np.select(
        [profile.failures == 0, np.isinf(profile.log_longest), equal],
        [Outcome.NO_FAILURES, Outcome.NO_EXPOSURE, Outcome.EQUAL_TIMES],
        Outcome.ONLY_LONGEST_FAILED,
    )


def _fit(profile: Profile, confidence: float) -> tuple[Floats, Ints]:
    scan = _scan(profile)
    shape = _best_shape(profile, scan)
    peak = profile.at(shape)
    log_scale = profile.log_scale(peak, shape)
    lower, upper = _bounds(profile, scan, shape, peak, confidence)
    outcome = judge(shape, log_scale, profile.log_longest)
    figures = np.array([shape, np.exp(log_scale), profile.log_likelihood(peak), lower, upper])
    return np.where(outcome == Outcome.ESTIMATED.value, figures, np.nan), outcome


@dataclass(frozen=True, eq=False)
class _Scan:
    """The likelihood over the grid (rows) of the samples with masked failures (columns), which may peak twice."""

    samples: Flags
    profile: Profile
    values: Floats

    def best_shape(self) -> Floats:
        """The grid is too coarse to rank peaks of nearly one height, so the best two are both climbed."""
        rising = np.diff(self.values, axis=0, prepend=-np.inf, append=-np.inf) > 0
        heights = np.where(rising[:-1] & ~rising[1:], self.values, -np.inf)
        peaks = heights.argsort(axis=0)[-2:]
        peaks[0] = np.where(np.isfinite(heights).sum(axis=0) > 1, peaks[0], peaks[1])
        low, start, high = (_GRID.take(peaks + offset, mode="clip") for offset in (-1, 0, 1))
        shapes = solve(self.profile, _toward_peak, np.zeros(start.shape), start, (low, high), _SHAPE_TOLERANCE)
        values = self.profile.at(shapes).value
        return np.asarray(np.where(values[0] > values[1], shapes[0], shapes[1]))


def _scan(profile: Profile) -> _Scan | None:
    if not profile.masked:
        return None
    samples = np.bincount(profile.masked.sample, minlength=profile.failures.size) > 0
    part = profile.only(samples)
    return _Scan(samples, part, np.array([part.at(np.full(part.failures.size, shape)).value for shape in _GRID]))


def _best_shape(profile: Profile, scan: _Scan | None) -> Floats:
    # The quotient is exact when nearly every part is suspended at the longest time, and about half when none is.
    parts = np.add.reduceat(profile.exposure.weight, profile.exposure.starts)
    start = -profile.failures / profile.log_failure_ages * (1 + profile.failures / parts)
    low, high = np.full(start.size, _GRID[0]), np.full(start.size, _GRID[-1])
    shape = solve(profile, _toward_peak, np.zeros(start.size), start, (low, high), _SHAPE_TOLERANCE)
    if scan:
        shape[scan.samples] = scan.best_shape()
    return shape


def _toward_peak(point: Point, shape: Floats, slope: Floats) -> tuple[Flags, Floats]:
    """Newton's step in 1 ÷ shape, in which the slope is nearly linear."""
    excess = point.slope - slope
    return excess > 0, shape / (1 + excess / (shape * point.curvature))


def _bounds(profile: Profile, scan: _Scan | None, shape: Floats, peak: Point, confidence: float) -> Floats:
    """The lower bounds in one row and the upper in another."""
    counts = sorted(set(profile.failures.tolist()))
    table = np.array([critical_roots(int(count), confidence) for count in counts])
    roots = table[np.array(counts).searchsorted(profile.failures)].T
    low, high = np.array([shape, shape]), np.array([shape, shape])
    low[0], high[1] = _GRID[0], _GRID[-1]
    if scan:
        # The bounds enclose every shape that the data allow, also those around a second peak.
        floor = (peak.value - roots**2 / 2)[:, scan.samples]
        grid = _GRID[:, np.newaxis]
        high[0, scan.samples] = np.where(scan.values > floor[0], grid, shape[scan.samples]).min(axis=0)
        low[1, scan.samples] = np.where(scan.values > floor[1], grid, shape[scan.samples]).max(axis=0)
    roots = roots * _SIDES
    # The likelihood is close to normal in the cube root of the shape (Sprott 1973).
    start = shape * (1 + roots / (3 * shape * np.sqrt(-peak.curvature))) ** 3
    goal = np.array([roots, [peak.value, peak.value]])
    bounds = solve(profile, _toward_bound, goal, start, (low, high), _BOUND_TOLERANCE)
    return np.where((bounds > MIN_SHAPE) & (bounds < MAX_SHAPE), bounds, np.nan)


def _toward_bound(point: Point, shape: Floats, goal: Floats) -> tuple[Flags, Floats]:
    """Newton's step in ln shape on the signed root of the likelihood ratio, which is nearly linear in it."""
    wanted, peak = goal
    root = _SIDES * np.sqrt(2 * np.maximum(peak - point.value, 0))
    return root < wanted, shape * np.exp((root - wanted) * root / (shape * point.slope))
