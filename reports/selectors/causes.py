"""Pareto: which parts and defects took the most time and money."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from maintenance.models import DefectCode, Part
from reliability.stats.samples import Floats, Ints
from reports import tolls
from reports.layouts import CAUSE_FIGURES, CAUSES, FAILURE, SINGLE_TOLLS, SPLIT_TOLLS, TOLL, Rows
from reports.periods import Period
from reports.selectors.books import Books
from reports.sums import Sums, add_up, column, sums_of

SHOWN = 10
MEASURES = {"downtime": ("failure_stop_hours",), "cost": ("corrective_cost", "downtime_cost")}


@dataclass(frozen=True)
class Cause:
    subject: Part | DefectCode | None  # None for the cards that name none, and for the rest
    narrow: dict[str, Any]  # picks out its records
    sums: Sums
    share: float
    cumulative: float
    rest: int = 0  # how many causes it stands for, if it is the rest


class Causes:
    def __init__(self, books: Books, period: Period) -> None:
        self._books, self._period = books, period
        self._sums: dict[str, tuple[Ints, Floats]] = {}
        self._summed, self._ragged = books.summarised(period)

    def ranked(self, by: str, measure: str) -> list[Cause]:
        """By "part" or by "defect": the largest first, then the rest as one. Empty if none has any of that measure."""
        ids, sums = self._sums.get(by) or self._sums.setdefault(by, self._add_up(by))
        sizes = np.sum([column(sums, name) for name in MEASURES[measure]], axis=0)
        whole = float(sizes.sum())
        if whole < 1e-6:
            return []
        rounded = sizes.round(6)
        near = np.flatnonzero(rounded >= np.sort(rounded)[-SHOWN:][0])
        first = near[np.lexsort((-column(sums, "failures")[near], -rounded[near]))[:SHOWN]]
        shown = ids[first].tolist()
        subjects = (Part.objects.select_related("type") if by == "part" else DefectCode.objects).in_bulk(shown)
        shares = sizes[first] / whole
        found = [
            Cause(subjects.get(pk), {by: pk}, sums_of(row), float(share), round(float(so_far), 9))
            for pk, row, share, so_far in zip(shown, sums[first], shares, shares.cumsum(), strict=True)
        ]
        if len(ids) > SHOWN:
            rest, narrow = np.ones(len(ids)), {f"not_{by}": ",".join(map(str, shown))}
            rest[first] = 0
            added, share = np.einsum("i,ij", rest, sums), float((rest * sizes).sum()) / whole
            found.append(Cause(None, narrow, sums_of(added), share, 1.0, len(ids) - SHOWN))
        return found

    @cached_property
    def _corrections(self) -> tuple[Rows, dict[str, Floats]]:
        """Tolls with their figures: of the days that have no summary and, below zero, of the time still to come."""
        days = [self._books.tolls(days, [SINGLE_TOLLS[FAILURE], SPLIT_TOLLS]) for days in self._ragged]
        ahead = np.zeros(0, TOLL) if self._summed.empty else self._books.tolls_ahead(self._period)
        rows = np.concatenate([*days, ahead])
        signs = np.repeat([1, -1], [len(rows) - len(ahead), len(ahead)])
        failures = rows["kind"] == FAILURE
        return rows[failures], {name: (values * signs)[failures] for name, values in tolls.figures(rows).items()}

    def _add_up(self, by: str) -> tuple[Ints, Floats]:
        """The ids of the parts or the defects that occur, rising, and the sums of each."""
        summed, (rows, figures) = self._books.scope.read(CAUSES[by], self._summed), self._corrections
        ids = summed["subject"].astype(int)
        count = max(ids.max(initial=0), rows[by].max(initial=0)) + 1
        added: dict[str, Rows] = {
            name: np.bincount(ids, summed[name], count) + np.bincount(rows[by], figures[name], count)
            for name in CAUSE_FIGURES
        }
        occur = np.flatnonzero(added["failures"] + added["failure_stop_hours"] > 1e-6)
        return occur, add_up({name: values[occur] for name, values in added.items()}, np.arange(len(occur)), len(occur))
