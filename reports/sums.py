"""The figures that add up over machines and days."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from operator import attrgetter

import numpy as np

from reliability.stats.availability import Uptime
from reliability.stats.samples import Flags, Floats, Ints


@dataclass(frozen=True)
class Sums(Uptime):
    corrective_cost: float = 0.0  # parts and labour of failures
    preventive_cost: float = 0.0
    downtime_cost: float = 0.0  # of failure stops
    unpriced_records: int = 0
    unpriced_hours: float = 0.0  # of failure stops, on machines with no downtime cost

    @property
    def stop_hours(self) -> float:
        return self.planned_stop_hours + self.failure_stop_hours

    @property
    def effective_hours(self) -> float:
        """TE."""
        return max(0.0, self.calendar_hours - self.stop_hours)

    @property
    def failure_rate(self) -> float | None:
        """λ."""
        return self.failures / self.operating_hours if self.operating_hours else None

    @property
    def repair_rate(self) -> float | None:
        """μ."""
        return 1 / self.mttr_hours if self.mttr_hours else None

    @property
    def failure_cost(self) -> float:
        return self.corrective_cost + self.downtime_cost

    @property
    def preventive_share(self) -> float | None:
        work = self.preventive_cost + self.corrective_cost
        return self.preventive_cost / work if work else None


# Many sums at once are an array with a column for each of these.
NAMES = tuple(field.name for field in fields(Sums))
_COUNTS = [at for at, field in enumerate(fields(Sums)) if field.type is int]
_SIGNS_OF_LIFE = [at for at, name in enumerate(NAMES) if name != "calendar_hours"]
_values = attrgetter(*NAMES)


def total(sums: Iterable[Sums]) -> Sums:
    return Sums(*map(sum, zip(*map(_values, sums), strict=True)))


def sums_of(row: Floats) -> Sums:
    values = row.tolist()
    for at in _COUNTS:
        values[at] = round(values[at])
    return Sums(*values)


def column(rows: Floats, name: str) -> Floats:
    return rows[..., NAMES.index(name)]


def is_idle(rows: Floats) -> Flags:
    """No running hours, stops or records."""
    return np.asarray(~rows[..., _SIGNS_OF_LIFE].any(axis=-1))


def add_up(figures: Floats | Mapping[str, Floats], groups: Ints, count: int) -> Floats:
    """A row of sums for each of `count` groups, from rows of sums or from some of their columns by name."""
    found = np.zeros((len(NAMES), count))
    for name, values in figures.items() if isinstance(figures, Mapping) else zip(NAMES, figures.T, strict=True):
        found[NAMES.index(name)] = np.bincount(groups, values, count)
    return found.T
