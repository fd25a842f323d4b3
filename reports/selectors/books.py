"""The sums of any period: whole months from the summaries, and the days at either end from the tolls and the clocks.

The summaries hold the running month as it will end if nothing more is entered, so the time ahead is taken off them.
"""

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
from reports.periods import DAY, NO_DAYS, Period, first_of_month, midnight
from reports.selectors.scope import Scope
from reports.selectors.sheets import labelled
from reports.sums import NAMES, Sums, add_up, is_idle, sums_of

SILENT_AFTER = timedelta(days=365)
_ALL_TOLLS = (*SINGLE_TOLLS, SPLIT_TOLLS)


class Books:
    """Remembers what it has read, since one page asks for the same days several times."""

    def __init__(self, scope: Scope) -> None:
        self.scope, self._now = scope, scope.now.timestamp() / 3600
        self._open = Period(first_of_month(scope.now.date() - DAY), date.max)  # not over in every time zone
        self._by_machine: dict[Period, Floats] = {}
        self._months: dict[date, Floats] = {}
        self._aheads: dict[Period, Floats] = {}

    def tolls(self, days: Period, layouts: Sequence[Layout], *only: Q) -> Rows:
        """Cut to the days, in which a stop counts only as far as it has got by now."""
        read = layouts[0].join(self.scope.read(layout, days, *only).data for layout in layouts)
        rows, places = self.scope.roster.own(read)
        return tolls.cut(rows, days, self._midnights(days.start)[places], self._midnights(days.end)[places])

    def tolls_ahead(self, period: Period) -> Rows:
        """What the summaries of the period's whole months hold of the time that is still to come."""
        rows, _ = self.scope.roster.own(self.scope.read(SPLIT_TOLLS, self._open_months(period)))
        return tolls.cut(rows, Period(period.end, date.max), self._now, np.inf)

    def summarised(self, period: Period) -> tuple[Period, list[Period]]:
        """The months for which summaries of whole sites will do, and the days that must come from the tolls."""
        return period.split(self.scope.today) if self.scope.whole_sites else (NO_DAYS, [period])

    def by_machine(self, period: Period) -> Floats:
        """For every machine, whether it counts or not."""
        if period not in self._by_machine:
            whole, ragged = period.split(self.scope.today)
            if ragged == [period]:
                edges = self._midnights(period.start), self._midnights(period.end)
                sums = self._add_up(self.tolls(period, _ALL_TOLLS), period, *edges)
            else:
                sums = sum(map(self.by_machine, ragged), np.zeros((len(self.scope.roster), len(NAMES))))
            if not whole.empty:
                sums += self._between([whole.start, whole.end])[0] - self._ahead(period)
            self._by_machine[period] = _cleaned(sums)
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
        whole, _ = period.split(self.scope.today)
        if unread := [month.start for month in whole.by_month() if month.start not in self._months]:
            self._months |= self._read_months(Period(unread[0], first_of_month(unread[-1], 1)))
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
        return self.scope.roster.of_zones(lambda zone: min(self._now, midnight(day, zone)))

    def _open_months(self, period: Period) -> Period:
        return period.split(self.scope.today)[0].within(self._open)

    def _ahead(self, period: Period) -> Floats:
        """By machine: the sums of `tolls_ahead`, and of the clocks over the same time."""
        months, now = self._open_months(period), np.full(len(self.scope.roster), self._now)
        if months.empty:
            return np.zeros((len(now), len(NAMES)))
        if (rest := Period(months.start, period.end)) not in self._aheads:
            self._aheads[rest] = self._add_up(self.tolls_ahead(period), months, now, now + np.inf)
        return self._aheads[rest]

    def _add_up(self, cut_tolls: Rows, days: Period, starts: Floats, ends: Floats) -> Floats:
        """By machine: the tolls, and what the clocks show in these days between two times."""
        roster = self.scope.roster
        clocks, places = roster.own(self.scope.read(COURSE, days))
        of_clocks = add_up(course.figures(clocks, starts[places], ends[places]), places, len(roster))
        return of_clocks + add_up(tolls.figures(cut_tolls), roster.places(cut_tolls["machine"]), len(roster))

    def _between(self, edges: Sequence[date]) -> Floats:
        """By machine, from each first of a month to the next given. One query, so that the balances are of one run."""
        wanted = Q(kind=BALANCES.kind, start__in=edges) | Q(kind=CLOSING_BALANCES.kind, start__lte=edges[-1])
        sheets: dict[date, list[bytes]] = {edge: [] for edge in edges}
        for packed, kind, start in labelled(self.scope.sheets.filter(wanted), "kind", "start"):
            for edge in [start] if kind == BALANCES.kind else (edge for edge in edges if edge >= start):
                sheets[edge].append(packed)
        balances = np.zeros((len(edges), len(self.scope.roster), len(NAMES)))
        for balance, edge in zip(balances, edges, strict=True):
            rows, places = self.scope.roster.own(BALANCES.join(sheets[edge]))
            balance[places] = rows["sums"]
        return np.diff(balances, axis=0)

    def _read_months(self, period: Period) -> dict[date, Floats]:
        months = list(period.by_month())
        starts = [month.start for month in months]
        if not self.scope.whole_sites:
            each = self._between([*starts, period.end])
            each = _cleaned(each - [self._ahead(month) for month in months])
            return dict(zip(starts, (each * self.counts(each)[..., None]).sum(axis=1), strict=True))
        rows = self.scope.read(MONTHS, period)
        places = np.searchsorted([day.toordinal() for day in starts], rows["day"])
        counts = ~np.isin(rows["idle"], self.scope.roster.ids[self._silent])
        found = dict(zip(starts, add_up(rows["sums"][counts], places[counts], len(starts)), strict=True))
        for month in period.within(self._open).by_month():
            left_out = rows["idle"][~counts & (rows["day"] == month.start.toordinal())]
            ahead = self._ahead(month)[~np.isin(self.scope.roster.ids, left_out)]
            found[month.start] = _cleaned(found[month.start] - ahead.sum(axis=0))
        return found


def _cleaned(sums: Floats) -> Floats:
    """Without the dust that a subtraction leaves."""
    return np.where(sums < 1e-6, 0.0, sums.round(9))
