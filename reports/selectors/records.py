"""The cards, repairs and replacements behind a period's sums, each with its own share of them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Count, F, Min, Q
from django.urls import reverse

from maintenance.models import DefectCode, Part
from reports.models import Toll
from reports.periods import Period
from reports.selectors.books import sums_in, toll_sums, tolls
from reports.selectors.scope import Member, Scope
from reports.sums import Sums

SHOWS = {
    "failures": Q(kind=Toll.Kind.FAILURE),
    "stops": Q(planned_stop_hours__gt=0) | Q(failure_stop_hours__gt=0),
    "planned-stops": Q(planned_stop_hours__gt=0),
    "preventive": ~Q(kind=Toll.Kind.FAILURE),
    "unpriced": Q(unpriced_records__gt=0),
}
ORDERS: dict[str, Any] = {
    "day": F("first_day"),
    "hours": F("sum_planned_stop_hours") + F("sum_failure_stop_hours"),
    "work": F("sum_corrective_cost") + F("sum_preventive_cost"),
    "downtime": F("sum_downtime_cost"),
}
_PAGES = {"failure": "failurecard-detail", "repair": "repair-detail", "replacement": "replacement-detail"}


@dataclass(frozen=True)
class Share:
    kind: str
    record: int
    day: date  # its first in the period
    machine: Member
    part: Part | None
    defect: DefectCode | None
    sums: Sums
    carried_over: bool  # it began before the period

    @property
    def work_cost(self) -> float | None:
        return None if self.sums.unpriced_records else self.sums.corrective_cost + self.sums.preventive_cost

    def get_absolute_url(self) -> str:
        return reverse(_PAGES[self.kind], args=[self.record])


class Records:
    """Parts and defects are given by id, with 0 for none."""

    def __init__(
        self,
        scope: Scope,
        period: Period,
        *,
        show: str = "",
        part: int | None = None,
        defect: int | None = None,
        not_part: Collection[int] = (),
        not_defect: Collection[int] = (),
    ) -> None:
        self.scope = scope
        named = {name: pk for name, pk in (("part", part), ("defect", defect)) if pk is not None}
        rows = tolls(scope, period).filter(SHOWS.get(show, Q()), **named)
        self._tolls = rows.exclude(part__in=not_part).exclude(defect__in=not_defect)

    def total(self) -> Sums:
        return sums_in(self._tolls.aggregate(**toll_sums(self.scope.now)))

    def rows(self, order: str = "day") -> Any:
        """Largest or latest first. Give a page of them to `shares`."""
        records = self._tolls.values("kind", "record", "machine", "part", "defect")
        summed = records.annotate(
            first_day=Min("day"), opened=Count("pk", filter=Q(opens=True)), **toll_sums(self.scope.now)
        )
        return summed.order_by(ORDERS.get(order, ORDERS["day"]).desc(), "-record", "kind")

    def shares(self, rows: Iterable[dict[str, Any]]) -> list[Share]:
        rows, members = list(rows), self.scope.members
        parts, defects = Part.objects.order_by().in_bulk({row["part"] for row in rows}), DefectCode.objects.in_bulk()
        return [
            Share(
                *(row["kind"], row["record"], row["first_day"], members[row["machine"]]),
                *(parts.get(row["part"]), defects.get(row["defect"]), sums_in(row), not row["opened"]),
            )
            for row in rows
        ]
