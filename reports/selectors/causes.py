"""Pareto: which parts and defects took the most time and money."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

from maintenance.models import DefectCode, Part
from reports.models import Toll
from reports.periods import Period
from reports.selectors.books import toll_sums, tolls
from reports.selectors.scope import Scope
from reports.sums import Sums

SHOWN = 10


class _Row(NamedTuple):
    pk: int
    failures: int
    failure_stop_hours: float
    corrective_cost: float
    downtime_cost: float


_FIGURES = _Row._fields[1:]
MEASURES: dict[str, Callable[[_Row], float]] = {
    "downtime": lambda row: row.failure_stop_hours,
    "cost": lambda row: row.corrective_cost + row.downtime_cost,
}


@dataclass(frozen=True)
class Cause:
    subject: Part | DefectCode | None  # None for the cards that name none, and for the rest
    narrow: dict[str, Any]  # picks out its records
    sums: Sums
    share: float
    cumulative: float
    rest: int = 0  # how many causes it stands for, if it is the rest


class Causes:
    """By "part" or by "defect"."""

    def __init__(self, scope: Scope, period: Period, by: str) -> None:
        self.scope, self.period, self.by = scope, period, by

    @cached_property
    def _rows(self) -> list[_Row]:
        failures = tolls(self.scope, self.period).filter(kind=Toll.Kind.FAILURE)
        return list(map(_Row._make, failures.values_list(self.by).annotate(**toll_sums(self.scope.now, _FIGURES))))

    def ranked(self, measure: str) -> list[Cause]:
        """The largest first, and then the rest as one. Empty if no failure has any of that measure."""
        size = MEASURES[measure]
        whole = sum(map(size, self._rows))
        if not whole:
            return []
        order = sorted(self._rows, key=lambda row: (-size(row), -row.failures, row.pk))
        first, rest = order[:SHOWN], order[SHOWN:]
        ids = [row.pk for row in first]
        subjects = (Part.objects.select_related("type") if self.by == "part" else DefectCode.objects).in_bulk(ids)
        found, so_far = [], 0.0
        for row in first:
            so_far += size(row)
            shares = size(row) / whole, round(so_far / whole, 9)
            found.append(Cause(subjects.get(row.pk), {self.by: row.pk}, _added([row]), *shares))
        if rest:
            narrow = {f"not_{self.by}": ",".join(map(str, ids))}
            found.append(Cause(None, narrow, _added(rest), sum(map(size, rest)) / whole, 1.0, len(rest)))
        return found


def _added(rows: list[_Row]) -> Sums:
    return Sums(**{name: sum(map(attrgetter(name), rows)) for name in _FIGURES})
