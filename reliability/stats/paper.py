"""What the data show with no law assumed, as points to draw beside a fit."""

import numpy as np

from reliability.stats.kaplan_meier import SurvivalCurve, exact_lives, kaplan_meier, life_table
from reliability.stats.regression import Ranks
from reliability.stats.samples import Floats, Intervals, Ints, Lives
from reliability.stats.turnbull import turnbull

MAX_POINTS = 200


def plot_points(data: Lives | Intervals) -> list[tuple[float, float]]:
    """(age, share failed) for Weibull probability paper, by rising age. Shares of 0 and 1 lie off it and are left out.

    They are Johnson's adjusted ranks with Benard's median; with late entry or masked failures, the middle of each
    Kaplan-Meier step; for intervals, the life table or Turnbull's estimate at the end of each interval.
    """
    lives = exact_lives(data)
    if lives and not lives.masked and not lives.entry[lives.count > 0].any():
        return _pairs(*_ranked(lives))
    curve = _curve(data)
    survival = (curve.survival + np.append(1.0, curve.survival)[:-1]) / 2 if lives else curve.survival
    failed = 1 - survival
    on_paper = np.flatnonzero((failed > 0) & (failed < 1))
    kept = on_paper[_thinned(on_paper.size)]
    return _pairs(curve.times[kept], failed[kept])


def survival_steps(data: Lives | Intervals) -> list[tuple[float, float]]:
    """(age, share surviving from that age on), from (0, 1) to the longest age seen; empty if no age was seen.

    The curve is Kaplan-Meier's, the life table's or Turnbull's. Thinning moves it by about 0.5 % of its drop at most.
    """
    if not data.longest:
        return []
    curve = _curve(data)
    ages, survival = np.append(0.0, curve.times), np.append(1.0, curve.survival)
    if ages.size >= MAX_POINTS:
        kept = np.unique((-survival).searchsorted(np.linspace(-1, -survival[-1], MAX_POINTS - 1)))
        ages, survival = ages[kept], survival[kept]
    steps = _pairs(ages, survival)
    return [*steps, (data.longest, steps[-1][1])] if ages[-1] < data.longest else steps


def _curve(data: Lives | Intervals) -> SurvivalCurve:
    if isinstance(data, Lives):
        return kaplan_meier(data)
    table = life_table(data)
    return kaplan_meier(table) if table else turnbull(data)


def _ranked(lives: Lives) -> tuple[Floats, Floats]:
    ranks = Ranks.of(lives)
    before = ranks.count.cumsum() - ranks.count
    failures = _thinned(lives.failures)
    row = before.searchsorted(failures, side="right") - 1
    failed = 1 - ranks.reliability(row, failures - before[row] + 1)
    on_paper = (failed > 0) & (failed < 1)
    return ranks.time[row][on_paper], failed[on_paper]


def _thinned(size: int) -> Ints:
    """Which of `size` points to keep: most near the two ends, which the paper's scale spreads out."""
    if size <= MAX_POINTS:
        return np.arange(size)
    return np.unique(np.rint((size - 1) * np.sin(np.linspace(0, np.pi / 2, MAX_POINTS)) ** 2).astype(np.int64))


def _pairs(ages: Floats, shares: Floats) -> list[tuple[float, float]]:
    return list(zip(ages.tolist(), shares.tolist(), strict=True))
