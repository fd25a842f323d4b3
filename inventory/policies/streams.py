"""Demand that comes unannounced, from failures or from past usage. A line is one request for some quantity."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from inventory.policies.line_rates import line_rates
from inventory.policies.line_sizes import line_sizes


@dataclass(frozen=True)
class Stream:
    """One item's unplanned demand. The default is no demand."""

    lines_per_year: float = 0.0
    doubt: float = 0.0  # the variance of `lines_per_year`
    size: float = 1.0  # the mean quantity of a line
    spread: float = 0.0  # the standard deviation of that quantity
    size_doubt: float = 0.0  # the variance of the logarithm of `size`
    dispersion: float = 1.0  # variance ÷ mean of a month's lines: 1 at random, 0 like clockwork, above 1 in bursts
    whole: bool = True  # pieces, not litres

    @property
    def per_year(self) -> float:
        """In units."""
        return self.lines_per_year * self.size

    def __add__(self, other: "Stream") -> "Stream":
        """Both together, if they are independent."""
        if not (self.per_year and other.per_year):
            return self if self.per_year else other
        lines = self.lines_per_year + other.lines_per_year
        units = self.per_year + other.per_year
        size = units / lines
        both = (self, other)
        return Stream(
            lines_per_year=lines,
            doubt=self.doubt + other.doubt,
            size=size,
            spread=sum(one.lines_per_year / lines * (one.spread**2 + (one.size - size) ** 2) for one in both) ** 0.5,
            size_doubt=sum(one.size_doubt * (one.per_year / units) ** 2 for one in both),
            dispersion=sum(one.dispersion * one.lines_per_year / lines for one in both),
            whole=self.whole and other.whole,
        )


def from_failures(per_year: float, evidence: float) -> Stream:
    """One at a time, at a rate that rests on `evidence` failures. Less than one counts as one."""
    return Stream(per_year, per_year**2 / max(evidence, 1))


def from_usage(histories: Sequence[Sequence[tuple[int, float]]], months: int) -> list[Stream]:
    """A stream for each of a site's items, from its (month from 0, quantity) lines in a record of `months` months.

    Pass all the site's items together, the unused ones too, since each borrows strength from the others. A line with
    no positive quantity is not demand.
    """
    rows = [(item, month, quantity) for item, lines in enumerate(histories) for month, quantity in lines]
    table = np.array(rows, dtype=float).reshape(-1, 3)
    if not np.isfinite(table).all():
        raise ValueError("Every month and quantity must be a finite number.")
    item, month, quantity = table[table[:, 2] > 0].T
    if not item.size:
        return [Stream()] * len(histories)
    if month.min() < 0 or month.max() >= months:
        raise ValueError(f"Every month must be from 0 to {months - 1}.")
    shape = (len(histories), months)
    cell = item.astype(np.int64) * months + month.astype(np.int64)
    counts = np.bincount(cell, minlength=shape[0] * months).reshape(shape).astype(float)
    rates, sizes = line_rates(counts), line_sizes(counts, cell, quantity)
    columns = (
        12 * rates.per_month,
        144 * rates.doubt,
        sizes.mean,
        sizes.spread,
        sizes.doubt,
        rates.dispersion,
        sizes.whole,
    )
    return [Stream(*row) if row[0] else Stream() for row in zip(*(column.tolist() for column in columns), strict=True)]
