"""How a period was spent: in all, against its target, and by site, type, machine, month and year."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np

from core.models import Site
from core.text import natural
from reliability.stats.samples import Flags, Floats, Ints
from reports.periods import Period, first_of_month
from reports.selectors.books import Books
from reports.selectors.paged import Paged
from reports.selectors.scope import Member
from reports.sums import Sums, add_up, column, sums_of, total

YEARS = 4  # as in the thesis's Table 6.13
MOST_SISTERS = 12
LEAST_MONTHS, MOST_MONTHS = 12, 60


@dataclass(frozen=True)
class Standing:
    """The figures of a site, a type, a machine, or all of them."""

    subject: Any
    narrow: dict[str, str]  # the codes that pick it out
    sums: Sums
    before: Sums
    target: float | None
    machines: int
    simulated: bool
    counted: bool = True

    @property
    def under_target(self) -> bool:
        availability = self.sums.availability
        return availability is not None and self.target is not None and availability < self.target - 1e-9


@dataclass(frozen=True)
class Dated:
    period: Period
    sums: Sums


@dataclass(frozen=True)
class YearTable:
    machine: Member | None
    narrow: dict[str, str]
    years: list[Dated]
    together: Dated

    @property
    def columns(self) -> list[Dated]:
        return [*self.years, self.together]


@dataclass(frozen=True)
class _Groups:
    """Machines added up, with a row for each subject. A page makes standings of only the few that it shows."""

    subjects: Sequence[Any]
    named: str  # the filter that takes a subject's code
    now: Floats
    before: Floats
    wanted_hours: list[float]  # Several sites' targets are weighted by the calendar hours of their machines.
    machines: list[float]
    simulated: list[float]

    def standing(self, at: int) -> Standing:
        subject, sums, before = self.subjects[at], sums_of(self.now[at]), sums_of(self.before[at])
        narrow = {self.named: subject.code} if self.named else {}
        target = self.wanted_hours[at] / sums.calendar_hours if sums.calendar_hours else None
        return Standing(subject, narrow, sums, before, target, int(self.machines[at]), bool(self.simulated[at]))

    def worst_first(self) -> Paged[Standing]:
        order = np.lexsort(([subject.code for subject in self.subjects], -_lost(self.now))).tolist()
        return Paged(len(order), lambda part: list(map(self.standing, order[part])))


class Availability:
    def __init__(self, books: Books, period: Period, *, compared: bool = True) -> None:
        """If it is not `compared`, the period before is not read, and is empty."""
        self.books, self.scope, self.period, self._compared = books, books.scope, period, compared

    @cached_property
    def _all(self) -> Floats:
        return self.books.by_machine(self.period)

    @cached_property
    def _has_records(self) -> Flags:
        return np.asarray(self._all.any(axis=1))

    @cached_property
    def _counts(self) -> Flags:
        return self.books.counts(self._all)

    @cached_property
    def _counted(self) -> Floats:
        return self.books.counted(self.period)

    @cached_property
    def _before(self) -> Floats:
        return self.books.counted(self.period.before) if self._compared else np.zeros_like(self._all)

    @cached_property
    def whole(self) -> Standing:
        return self._grouped(np.zeros(len(self.scope.roster), dtype=int), [None]).standing(0)

    @cached_property
    def left_out(self) -> int:
        return int((self._has_records & ~self._counts).sum())

    @cached_property
    def sites(self) -> Paged[Standing]:
        return self._sites.worst_first()

    def of_site(self, site: Site) -> Standing | None:
        """None if it has none of the machines."""
        sites = self.scope.roster.sites
        at = bisect_left(sites, site.pk, key=attrgetter("pk"))
        return self._sites.standing(at) if sites[at : at + 1] == [site] else None

    @cached_property
    def types(self) -> Paged[Standing]:
        ids, places = np.unique(self.scope.roster.type_ids, return_inverse=True)
        types = self.scope.all_types
        return self._grouped(places, [types[pk] for pk in ids.tolist()], "type").worst_first()

    def machines(self, largest: str = "") -> Paged[Standing]:
        """The least available first, and last those left out of the totals; or the `largest` of a figure first."""
        roster = self.scope.roster
        site_ranks = np.argsort(np.argsort([site.code for site in roster.sites]))
        keys = [np.array(roster.codes), site_ranks[roster.site_places], -_lost(self._all), ~self._counts]
        order = np.lexsort([*keys, -column(self._all, largest)] if largest else keys)
        order = order[self._has_records[order]]
        return Paged(len(order), lambda part: [self._machine(place) for place in order[part].tolist()])

    @cached_property
    def months(self) -> list[Dated]:
        """The period's months. A shorter period is shown with the months that led up to it."""
        last = min(self.period.last, self.scope.today)
        window = Period.months_to(last, LEAST_MONTHS)
        if self.period.start < window.start:
            window = self.period.within(Period.months_to(last, MOST_MONTHS))
        return [Dated(*month) for month in self.books.by_month(window).items()]

    @cached_property
    def years(self) -> list[YearTable]:
        """Up to the year in which the period ends: all machines together and, for one type, each sister as well."""
        last = min(self.period.last, self.scope.today)
        span = Period(Period.year(last.year - YEARS + 1).start, max(first_of_month(last, 1), self.period.end))
        years = [Period.year(year).within(span) for year in range(span.start.year, last.year + 1)]
        months = self.books.by_month(Period(span.start, years[-1].end))
        by_year = {year: total(months[one] for one in months if one.start.year == year.start.year) for year in years}
        tables = [_year_table(None, by_year)]
        roster = self.scope.roster
        if self.scope.type and 1 < len(roster) <= MOST_SISTERS:
            for place in sorted(range(len(roster)), key=lambda place: natural(roster[place].label)):
                own = {year: sums_of(self.books.counted(year)[place]) for year in years}
                tables.append(_year_table(roster[place], own))
        return [table for table in tables if table]

    def _machine(self, place: int) -> Standing:
        member, counted = self.scope.roster[place], bool(self._counts[place])
        sums, before, site = sums_of(self._all[place]), sums_of(self._before[place]), member.site
        return Standing(member, _codes(member), sums, before, site.target_availability, 1, site.simulated, counted)

    @cached_property
    def _sites(self) -> _Groups:
        return self._grouped(self.scope.roster.site_places, self.scope.roster.sites, "site")

    def _grouped(self, groups: Ints, subjects: Sequence[Any], named: str = "") -> _Groups:
        roster, count = self.scope.roster, len(subjects)
        targets = roster.of_sites(attrgetter("target_availability")) * column(self._counted, "calendar_hours")
        now, before = (add_up(rows, groups, count) for rows in (self._counted, self._before))
        wanted, machines, simulated = (
            np.bincount(groups, values, count).tolist()
            for values in (targets, self._counts, roster.of_sites(attrgetter("simulated")))
        )
        return _Groups(subjects, named, now, before, wanted, machines, simulated)


def _lost(sums: Floats) -> Floats:
    """The share of the time that was spent in stops, or −1 where there was no time."""
    calendar = column(sums, "calendar_hours")
    stopped = column(sums, "planned_stop_hours") + column(sums, "failure_stop_hours")
    return np.asarray(np.divide(stopped, calendar, out=np.full(len(sums), -1.0), where=calendar > 0)).round(12)


def _codes(member: Member) -> dict[str, str]:
    return {"site": member.site.code, "machine": member.code}


def _year_table(machine: Member | None, by_year: Mapping[Period, Sums]) -> YearTable | None:
    years = [Dated(year, sums) for year, sums in by_year.items() if sums.operating_hours or sums.failures]
    if not years:
        return None
    together = Dated(Period(years[0].period.start, years[-1].period.end), total(year.sums for year in years))
    return YearTable(machine, _codes(machine) if machine else {}, years, together)
