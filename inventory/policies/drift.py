"""How a level wanders over the years: how fast to forget old months, and how much to doubt the coming ones.

Each function takes a row for each item and a column for each month. The level is `totals` ÷ `exposure`, and `noise` is
each item's variance for one unit of exposure.
"""

from itertools import pairwise

import numpy as np

from inventory.policies.arrays import ratio
from reliability.stats.samples import Floats

HALF_LIVES_MONTHS = (np.inf, 48, 24, 12, 6, 3)
# How much better a memory must forecast, in squared standard errors, to replace the site's: three standard errors.
CLEARLY_BETTER = 9.0
# With no evidence, a level is taken to move by about a fifth from one year to the next.
USUAL_DRIFT = 0.04
# The site's drift counts for an item as this many exactly measured changes of its own.
SITE_CHANGES = 2.0


def recency(totals: Floats, exposure: Floats, noise: Floats) -> Floats:
    """A weight for each item's months, halving at the pace that would have forecast the record's second half best.

    Nothing is forgotten without clear evidence. The weights are scaled so that the weighted exposure is as precise as
    that much plain exposure.
    """
    months = totals.shape[1]
    decay = 0.5 ** (np.arange(months)[::-1, None] / np.array(HALF_LIVES_MONTHS))
    loss = np.zeros((len(totals), len(HALF_LIVES_MONTHS)))
    cuts = np.linspace(months / 2, months, 5).astype(int)
    for start, end in pairwise(cuts):
        before, after = exposure[:, :start].sum(axis=1), exposure[:, start:end].sum(axis=1)
        forecast = ratio(totals[:, :start] @ decay[:start], exposure[:, :start] @ decay[:start])
        error = forecast - ratio(totals[:, start:end].sum(axis=1), after)[:, None]
        missed = error**2 * ratio(before * after, noise * (before + after))[:, None]
        # A jump that no memory could foresee must not outweigh the months that follow it.
        loss += missed / np.maximum(missed.min(axis=1, keepdims=True) / 2, 1)
    choices = np.arange(len(HALF_LIVES_MONTHS))
    votes = np.minimum(loss - loss.min(axis=1, keepdims=True), 2 * CLEARLY_BETTER).sum(axis=0)
    site = np.argmin(votes + CLEARLY_BETTER * (choices != 0))
    weights: Floats = decay.T[np.argmin(loss + CLEARLY_BETTER * (choices != site), axis=1)]
    return weights * ratio((weights * exposure).sum(axis=1), (weights**2 * exposure).sum(axis=1))[:, None]


def drift(totals: Floats, exposure: Floats, noise: Floats) -> Floats:
    """The variance of each item's change of level from one year to the next, beyond what chance explains."""
    months = totals.shape[1]
    starts = np.linspace(0, months, max(months // 12, min(months, 2)), endpoint=False).astype(int)
    exposed = np.add.reduceat(exposure, starts, axis=1)
    change = np.diff(ratio(np.add.reduceat(totals, starts, axis=1), exposed))
    both = exposed[:, 1:] * exposed[:, :-1]
    chance = noise[:, None] * ratio(exposed[:, 1:] + exposed[:, :-1], both)
    # A change tells as much about drift as it would stand out from chance.
    telling = (both > 0) * (noise[:, None] > 0) * (USUAL_DRIFT / (USUAL_DRIFT + chance)) ** 2
    excess, evidence = (telling * (change**2 - chance)).sum(axis=1), telling.sum(axis=1)
    site = max((excess.sum() + USUAL_DRIFT) / (evidence.sum() + 1), 0)
    return np.asarray(np.maximum((excess + SITE_CHANGES * site) / (evidence + SITE_CHANGES), 0))
