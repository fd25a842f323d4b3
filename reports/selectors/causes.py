"""Pareto: which parts and defects took the most time and money."""

from collections import defaultdict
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


_BY = ("part", "defect")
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
    """One pass over the period's failures serves both rankings."""

    def __init__(self, scope: Scope, period: Period) -> None:
        self.scope, self.period = scope, period

    @cached_property
    def _pairs(self) -> list[tuple[Any, ...]]:
        failures = tolls(self.scope, self.period).filter(kind=Toll.Kind.FAILURE)
        return list(failures.values_list(*_BY).annotate(**toll_sums(self.scope.now, _FIGURES)))

    def _rows(self, by: str) -> list[_Row]:
        groups, at = defaultdict(list), _BY.index(by)
        for pair in self._pairs:
            groups[pair[at]].append(pair[len(_BY) :])
        return [_Row._make([pk, *map(sum, zip(*figures, strict=True))]) for pk, figures in groups.items()]

    def ranked(self, by: str, measure: str) -> list[Cause]:
        """By "part" or by "defect": the largest first, then the rest as one. Empty if none has any of that measure."""
        rows = self._rows(by)
        size = MEASURES[measure]
        whole = sum(map(size, rows))
        if not whole:
            return []
        order = sorted(rows, key=lambda row: (-size(row), -row.failures, row.pk))
        first, rest = order[:SHOWN], order[SHOWN:]
        ids = [row.pk for row in first]
        subjects = (Part.objects.select_related("type") if by == "part" else DefectCode.objects).in_bulk(ids)
        found, so_far = [], 0.0
        for row in first:
            so_far += size(row)
            shares = size(row) / whole, round(so_far / whole, 9)
            found.append(Cause(subjects.get(row.pk), {by: row.pk}, _added([row]), *shares))
        if rest:
            narrow = {f"not_{by}": ",".join(map(str, ids))}
            found.append(Cause(None, narrow, _added(rest), sum(map(size, rest)) / whole, 1.0, len(rest)))
        return found


def _added(rows: list[_Row]) -> Sums:
    return Sums(**{name: sum(map(attrgetter(name), rows)) for name in _FIGURES})
