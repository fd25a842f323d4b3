"""The sums of any period: whole months from the summaries, and the days at either end from the tolls and the clocks."""

from collections.abc import Sequence
from datetime import date, timedelta
from functools import cached_property

import numpy as np
from django.db.models import Q

from core.bulk import read_rows
from reliability.models import MachineEstimate
from reliability.stats.samples import Flags, Floats
from reports import course, tolls
from reports.layouts import BALANCES, CLOSING_BALANCES, COURSE, MONTHS, SINGLE_TOLLS, SPLIT_TOLLS, Layout, Rows
from reports.periods import NO_DAYS, Period, first_of_month, midnight
from reports.selectors.scope import Scope
from reports.sums import NAMES, Sums, add_up, is_idle, sums_of

SILENT_AFTER = timedelta(days=365)
_ALL_TOLLS = (*SINGLE_TOLLS, SPLIT_TOLLS)


class Books:
    """Remembers what it has read, since one page asks for the same days several times."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self._by_machine: dict[Period, Floats] = {}
        self._months: dict[date, Floats] = {}

    def tolls(self, days: Period, layouts: Sequence[Layout], *only: Q) -> Rows:
        """Cut to the days, in which a stop counts only as far as it has got by now."""
        rows, places = self.scope.roster.own(self.scope.read(layouts, days, *only))
        return tolls.cut(rows, days, self._midnights(days.start)[places], self._midnights(days.end)[places])

    def summarised(self, period: Period) -> tuple[Period, list[Period]]:
        """The months for which summaries of whole sites will do, and the days that must come from the tolls."""
        return period.split(self.scope.now) if self.scope.whole_sites else (NO_DAYS, [period])

    def by_machine(self, period: Period) -> Floats:
        """For every machine, whether it counts or not."""
        if period not in self._by_machine:
            whole, ragged = period.split(self.scope.now)
            if ragged == [period]:
                found = self._of_days(period)
            else:
                nothing = np.zeros((len(self.scope.roster), len(NAMES)))
                found = sum(
                    map(self.by_machine, ragged), nothing if whole.empty else self._between([whole.start, whole.end])[0]
                )
            self._by_machine[period] = found
        return self._by_machine[period]

    def counts(self, sums: Floats) -> Flags:
        """By machine. One that is unread for a year, and shows nothing in a period, would only flatter it."""
        return np.asarray(sums.any(axis=-1) & ~(self._silent & is_idle(sums)))

    def counted(self, period: Period) -> Floats:
        """By machine, with nothing for those that do not count."""
        sums = self.by_machine(period)
        return sums * self.counts(sums)[:, None]

    def by_month(self, period: Period) -> dict[Period, Sums]:
        """Each month, or its part of the period, with the machines that count in it."""
        whole, _ = period.split(self.scope.now)
        if unread := [month.start for month in whole.by_month() if month.start not in self._months]:
            self._read_months(Period(unread[0], first_of_month(unread[-1], 1)))
        return {
            month: sums_of(self._months[month.start] if month.within(whole) == month else self.counted(month).sum(0))
            for month in period.within(Period(date.min, first_of_month(self.scope.today, 1))).by_month()
        }

    @cached_property
    def _silent(self) -> Flags:
        unread = self.scope.of_machines(MachineEstimate).filter(last_read_at__lt=self.scope.now - SILENT_AFTER)
        return np.isin(self.scope.roster.ids, [pk for (pk,) in read_rows(unread, ["machine"])])

    def _midnights(self, day: date) -> Floats:
        """By machine: when the day begins at its site, or now if that is still to come."""
        now = self.scope.now.timestamp() / 3600
        return self.scope.roster.of_sites(lambda site: min(now, midnight(day, site.zone)))

    def _of_days(self, days: Period) -> Floats:
        roster = self.scope.roster
        rows, places = roster.own(self.tolls(days, _ALL_TOLLS))
        of_records = add_up(tolls.figures(rows), places, len(roster))
        rows, places = roster.own(self.scope.read([COURSE], days))
        figures = course.figures(rows, self._midnights(days.start)[places], self._midnights(days.end)[places])
        return of_records + add_up(figures, places, len(roster))

    def _between(self, edges: Sequence[date]) -> Floats:
        """By machine, from each first of a month to the next given. One query, so that the balances are of one run."""
        wanted = Q(kind=BALANCES.kind, start__in=edges) | Q(kind=CLOSING_BALANCES.kind, start__lte=edges[-1])
        sheets: dict[date, list[str]] = {edge: [] for edge in edges}
        for kind, start, packed in read_rows(self.scope.sheets.filter(wanted), ["kind", "start", "rows"]):
            for edge in [start] if kind == BALANCES.kind else (edge for edge in edges if edge >= start):
                sheets[edge].append(packed)
        balances = np.zeros((len(edges), len(self.scope.roster), len(NAMES)))
        for balance, edge in zip(balances, edges, strict=True):
            rows, places = self.scope.roster.own(BALANCES.unpack(sheets[edge]))
            balance[places] = rows["sums"]
        return np.diff(balances, axis=0).round(9)

    def _read_months(self, period: Period) -> None:
        starts = [month.start for month in period.by_month()]
        if self.scope.whole_sites:
            rows = self.scope.read([MONTHS], period)
            rows = rows.compress(~np.isin(rows["idle"], self.scope.roster.ids[self._silent]))
            months = np.searchsorted([start.toordinal() for start in starts], rows["day"])
            sums = add_up(rows["sums"], months, len(starts))
        else:
            each = self._between([*starts, period.end])
            sums = (each * self.counts(each)[..., None]).sum(axis=1)
        self._months |= zip(starts, sums, strict=True)
