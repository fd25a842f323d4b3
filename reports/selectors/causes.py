"""Pareto: which parts and defects took the most time and money."""

from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any

from maintenance.models import DefectCode, Part
from reports.models import Toll
from reports.periods import Period
from reports.selectors.books import toll_sums, tolls
from reports.selectors.scope import Scope
from reports.sums import Sums, total

SHOWN = 10
MEASURES = {"downtime": "failure_stop_hours", "cost": "failure_cost"}
_FIGURES = ("failures", "failure_stop_hours", "corrective_cost", "downtime_cost")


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
    def _sums(self) -> dict[int, Sums]:
        failures = tolls(self.scope, self.period).filter(kind=Toll.Kind.FAILURE)
        rows = failures.values_list(self.by).annotate(**toll_sums(self.scope.now, _FIGURES))
        return {row[0]: Sums(**dict(zip(_FIGURES, row[1:], strict=True))) for row in rows}

    def ranked(self, measure: str) -> list[Cause]:
        """The largest first, and then the rest as one. Empty if no failure has any of that measure."""
        size = attrgetter(MEASURES[measure])
        whole = sum(map(size, self._sums.values()))
        if not whole:
            return []
        order = sorted(self._sums, key=lambda pk: (-size(self._sums[pk]), -self._sums[pk].failures, pk))
        first, rest = order[:SHOWN], order[SHOWN:]
        subjects = (Part.objects.select_related("type") if self.by == "part" else DefectCode.objects).in_bulk(first)
        found, so_far = [], 0.0
        for pk in first:
            sums = self._sums[pk]
            so_far += size(sums)
            found.append(Cause(subjects.get(pk), {self.by: pk}, sums, size(sums) / whole, round(so_far / whole, 9)))
        if rest:
            sums, narrow = total(self._sums[pk] for pk in rest), {f"not_{self.by}": ",".join(map(str, first))}
            found.append(Cause(None, narrow, sums, size(sums) / whole, 1.0, len(rest)))
        return found
