"""The sums of any period: whole months as they are stored, and the days at either end from the tolls."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import Any

from django.db.models import Case, F, Q, QuerySet, Sum, When

from core.bulk import read_rows
from reliability.models import MachineEstimate
from reports.course import Course
from reports.models import MachineMonth, Toll
from reports.periods import DAY, Period, first_of_month, midnight
from reports.selectors.scope import Scope
from reports.sums import NAMES, OF_RECORDS, SIGNS_OF_LIFE, Sums, total

SILENT_AFTER = timedelta(days=365)
# These grow while a stop lasts. The others are whole from the record's own moment.
_GROWING = ("planned_stop_hours", "failure_stop_hours", "downtime_cost", "unpriced_hours")
_NOTHING = Sums()


def tolls(scope: Scope, period: Period) -> QuerySet[Toll]:
    begun = Q(starts__lt=_time(scope.now)) | Q(opens=True)
    return scope.stored(Toll).filter(begun, day__gte=period.start, day__lt=period.end)


def toll_sums(now: datetime, names: Iterable[str] = OF_RECORDS) -> dict[str, Any]:
    """Aggregates named `sum_…`, in which a stop counts only as far as it has got by `now`."""
    time = _time(now)

    def so_far(name: str) -> Any:
        begun = F(name) * (time - F("starts")) / (F("ends") - F("starts"))
        return Case(When(ends__lte=time, then=F(name)), When(starts__lt=time, then=begun), default=0.0)

    return {f"sum_{name}": Sum(so_far(name) if name in _GROWING else name, default=0) for name in names}


def sums_in(row: dict[str, Any]) -> Sums:
    return Sums(**{name: row.get(f"sum_{name}", 0) for name in NAMES})


def _time(moment: datetime) -> float:
    return moment.timestamp() / 3600


class Books:
    """Remembers what it has read, since one page asks for the same days several times."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        # No site is still in an earlier month than this one, and none is past this day.
        self._first_open_month = first_of_month(scope.now.date() - DAY)
        self._begun = Period(date.min, first_of_month(scope.now.date() + DAY, 1))
        self._by_machine: dict[Period, dict[int, Sums]] = {}
        self._months: dict[date, Sums] = {}
        self._ragged: dict[Period, dict[int, Sums]] = {}

    @cached_property
    def _silent(self) -> QuerySet[Any]:
        return self.scope.of_machines(MachineEstimate).filter(last_read_at__lt=self.scope.now - SILENT_AFTER)

    @cached_property
    def _silent_ids(self) -> frozenset[int]:
        return frozenset(self._silent.values_list("pk", flat=True))

    def counts(self, machine_id: int, sums: Sums) -> bool:
        """A machine that nobody has read for a year, and that shows nothing in a period, would only flatter it."""
        return not (machine_id in self._silent_ids and sums.idle)

    def by_machine(self, period: Period) -> dict[int, Sums]:
        """For each machine whose records reach into the period, whether it counts or not."""
        if period not in self._by_machine:
            whole, ragged = self._split(period)
            pieces = defaultdict(list)
            for part in (self._stored(whole, "machine"), *map(self._days, ragged)):
                for machine_id, sums in part.items():
                    pieces[machine_id].append(sums)
            added = {pk: total(found) if found[1:] else found[0] for pk, found in pieces.items()}
            members = self.scope.members
            self._by_machine[period] = {pk: sums for pk, sums in added.items() if sums != _NOTHING and pk in members}
        return self._by_machine[period]

    def counted(self, period: Period) -> dict[int, Sums]:
        return {pk: sums for pk, sums in self.by_machine(period).items() if self.counts(pk, sums)}

    def total(self, period: Period) -> Sums:
        return total(self.counted(period).values())

    def by_month(self, period: Period) -> dict[Period, Sums]:
        """Each month, or its part of the period, comes to what `total` would give for it."""
        whole, ragged = self._split(period)
        uncounted = Q(machine__in=self._silent.values("pk"), **dict.fromkeys(SIGNS_OF_LIFE, 0))
        if unread := [month.start for month in whole.by_month() if month.start not in self._months]:
            wanted = Period(unread[0], first_of_month(unread[-1], 1))
            stored = self._stored(wanted, "month", ~uncounted if self._silent_ids else Q())
            self._months |= dict.fromkeys(unread, _NOTHING) | stored
        found = self._months.copy()
        for days in ragged:
            found[days.start] = total(sums for pk, sums in self._days(days).items() if self.counts(pk, sums))
        months = period.within(Period(date.min, first_of_month(self.scope.today, 1))).by_month()
        return {month: found.get(month.start, _NOTHING) for month in months}

    def _split(self, period: Period) -> tuple[Period, list[Period]]:
        """The whole months that are over at every site, and the rest, month by month."""
        period = period.within(self._begun)
        whole = Period(first_of_month(period.start - DAY, 1), min(first_of_month(period.end), self._first_open_month))
        if whole.start >= whole.end:
            return Period(period.start, period.start), list(period.by_month())
        return whole, [*Period(period.start, whole.start).by_month(), *Period(whole.end, period.end).by_month()]

    def _stored(self, months: Period, by: str, *only: Q) -> dict[Any, Sums]:
        if months.start >= months.end:
            return {}
        rows = self.scope.stored(MachineMonth).filter(*only, month__gte=months.start, month__lt=months.end)
        return {row[0]: Sums(*row[1:]) for row in rows.values_list(by).annotate(*(Sum(name) for name in NAMES))}

    def _days(self, days: Period) -> dict[int, Sums]:
        """For days within one month."""
        if days not in self._ragged:
            rows = tolls(self.scope, days).values_list("machine").annotate(**toll_sums(self.scope.now))
            of_records = {row[0]: dict(zip(OF_RECORDS, row[1:], strict=True)) for row in rows}
            self._ragged[days] = {pk: Sums(**run, **of_records.get(pk, {})) for pk, run in self._clocks(days)}
        return self._ragged[days]

    def _clocks(self, days: Period) -> Iterator[tuple[int, dict[str, Any]]]:
        now = _time(self.scope.now)
        edges = {
            pk: (min(now, midnight(days.start, site.zone)), min(now, midnight(days.end, site.zone)))
            for pk, site in self.scope.sites.items()
        }
        months = self.scope.stored(MachineMonth).filter(month=first_of_month(days.start))
        for machine_id, site_id, course in read_rows(months, ["machine", "site", "course"]):
            if site_id in edges:
                yield machine_id, Course.read(course).between(*edges[site_id])
