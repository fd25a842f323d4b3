"""The law of the total quantity that each item is asked for during some time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import ndtr

from inventory.policies.arrays import ratio
from inventory.policies.counts import Counts
from inventory.policies.streams import Stream
from reliability.stats.samples import Flags, Floats, Ints

# So few lines are taken one count at a time; all higher counts share one law.
_SINGLE_COUNTS = 3
MOST_UNITS = 10**15
# So that 0.3 litres hold three lines of 0.1.
_NUDGE = 1 + 1e-15


@dataclass(frozen=True)
class Streams:
    """The fields of many streams, as columns."""

    lines_per_year: Floats
    doubt: Floats
    size: Floats
    spread: Floats
    size_doubt: Floats
    dispersion: Floats
    whole: Flags

    @classmethod
    def of(cls, streams: Sequence[Stream]) -> Self:
        rows = [(s.lines_per_year, s.doubt, s.size, s.spread, s.size_doubt, s.dispersion, s.whole) for s in streams]
        table = np.array(rows, dtype=float).reshape(-1, 7)
        if not (np.isfinite(table) & (table >= 0)).all():
            raise ValueError("Every figure of a demand must be finite and not negative.")
        lines, doubt, size, spread, size_doubt, dispersion, whole = table.T
        return cls(lines * (size > 0), doubt, np.where(size > 0, size, 1), spread, size_doubt, dispersion, whole > 0)


class Totals:
    """Exact where every line of an item has the same size; otherwise a mixture of lognormal laws over the count."""

    def __init__(self, streams: Streams, count: Floats, count_variance: Floats, extra_lines: int) -> None:
        counts = Counts.of(count, count_variance)
        self._counts, self._size, self._extra = counts, streams.size, extra_lines
        self._alike = (streams.spread == 0) & (streams.size_doubt == 0)
        # A whole total is the next whole number above a smooth one that is half a unit less.
        self._half = np.where(streams.whole & (streams.size >= 1), 0.5, 0)
        self._shares, lines, lines_variance = _by_count(counts, count_variance)
        lines = lines + extra_lines
        self._empty = np.where(lines == 0, self._shares, 0).sum(axis=0)
        self._shares, lines, lines_variance = (
            part[1 - extra_lines :] for part in (self._shares, lines, lines_variance)
        )
        smooth = lines * streams.size - self._half
        variance = lines * streams.spread**2 + lines_variance * streams.size**2
        own = np.log1p(variance / smooth**2)
        # Doubt about the size scales all lines together, and is as likely to raise them as to lower them.
        self._log_median = np.log(smooth) - own / 2
        self._sigma = np.sqrt(np.maximum(own + streams.size_doubt, 1e-18))
        self.mean = (counts.mean + extra_lines) * streams.size
        self.deviation = np.sqrt(
            (counts.mean + extra_lines) * streams.spread**2
            + count_variance * streams.size**2
            + streams.size_doubt * self.mean**2
        )

    @classmethod
    def during(cls, streams: Streams, years: Floats | float) -> Self:
        """In a period that starts at any moment."""
        mean = streams.lines_per_year * years
        return cls(streams, mean, _chance_variance(streams, mean, years) + streams.doubt * years**2, 0)

    @classmethod
    def up_to_a_line(cls, streams: Streams, years: Floats) -> Self:
        """In a period that ends with a line, which is included.

        A line is likelier to come when the unknown rate is high, so it finds more lines before it than a random moment
        does. It also finds more if they come in bursts, and fewer if they are regular.
        """
        rate, months = streams.lines_per_year, np.minimum(12 * years, 1)
        raised = rate + ratio(streams.doubt, rate)
        mean = np.maximum(raised * years + (streams.dispersion - 1) * (months - months**2 / 2), 0) * (rate > 0)
        doubt = streams.doubt * ratio(raised, rate) * years**2
        return cls(streams, mean, _chance_variance(streams, mean, years) + doubt, 1)

    def at_most(self, rows: Ints, level: Floats) -> Floats:
        """The chance that the total of each item in `rows` is no more than its `level`."""
        found, alike = np.empty(len(rows)), self._alike[rows]
        exact, mixed = rows[alike], rows[~alike]
        found[alike] = self._counts[exact].at_most(np.floor(level[alike] / self._size[exact] * _NUDGE) - self._extra)
        below = self._shares[:, mixed] * ndtr(self._score(mixed, level[~alike]))
        found[~alike] = self._empty[mixed] * (level[~alike] >= 0) + below.sum(axis=0)
        return np.minimum(found, 1)

    def left_of(self, rows: Ints, level: Floats) -> Floats:
        """The mean of what the total leaves of `level`."""
        found, alike = np.empty(len(rows)), self._alike[rows]
        exact, mixed = rows[alike], rows[~alike]
        found[alike] = self._size[exact] * self._counts[exact].left_of(level[alike] / self._size[exact] - self._extra)
        smooth = np.maximum(level[~alike] - self._half[mixed], 0)
        score, sigma = self._score(mixed, smooth), self._sigma[:, mixed]
        left = smooth * ndtr(score) - np.exp(self._log_median[:, mixed] + sigma**2 / 2) * ndtr(score - sigma)
        found[~alike] = self._empty[mixed] * level[~alike] + (self._shares[:, mixed] * left).sum(axis=0)
        return np.maximum(found, 0)

    def _score(self, rows: Ints, level: Floats) -> Floats:
        return np.asarray((np.log(np.maximum(level, 1e-300)) - self._log_median[:, rows]) / self._sigma[:, rows])


def least_level(enough: Callable[[Ints, Floats], Flags], rows: Ints, low: Floats) -> Floats:
    """For each of `rows`, the least whole level from `low` that is `enough`, by doubling and then halving."""
    low, high = low.copy(), low.copy()
    short = np.arange(len(rows))
    while (short := short[~enough(rows[short], high[short]) & (high[short] < MOST_UNITS)]).size:
        low[short], high[short] = high[short] + 1, np.minimum(4 * high[short] + 4, MOST_UNITS)
    while (open_ := np.flatnonzero(low < high)).size:
        middle = (low[open_] + high[open_]) // 2
        met = enough(rows[open_], middle)
        low[open_], high[open_] = np.where(met, low[open_], middle + 1), np.where(met, middle, high[open_])
    return high


def _chance_variance(streams: Streams, mean: Floats, years: Floats | float) -> Floats:
    """Only a line's month is known, so even regular lines fall at random in the months that a period cuts."""
    months = np.maximum(12 * np.asarray(years), 1e-9)
    uncut = np.where(months < 1, months - months**2 / 3, 1 - 1 / (3 * months))
    return np.asarray(mean * (1 + (streams.dispersion - 1) * uncut))


def _by_count(counts: Counts, overall_variance: Floats) -> tuple[Floats, Floats, Floats]:
    """The chance, the mean and the variance of the count, with a row for each single count and one for the rest."""
    chances = counts.first_chances(_SINGLE_COUNTS)
    single = np.arange(_SINGLE_COUNTS, dtype=float)[:, None] + np.zeros_like(chances)
    rest = np.maximum(1 - chances.sum(axis=0), 0)
    reliable = np.where(rest > 1e-10, rest, 0)
    mean = np.maximum(ratio(counts.mean - (single * chances).sum(axis=0), reliable), _SINGLE_COUNTS)
    squares = overall_variance + (counts.mean - mean) ** 2 - ((single - mean) ** 2 * chances).sum(axis=0)
    variance = np.maximum(ratio(squares, reliable), 0)
    return np.vstack([chances, rest]), np.vstack([single, mean]), np.vstack([np.zeros_like(chances), variance])
