"""How a period was spent: in all, against its target, and by site, type, machine, month and year."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from core.text import natural
from reports.periods import Period, first_of_month
from reports.selectors.books import Books
from reports.selectors.scope import Member
from reports.sums import Sums, total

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


class Availability:
    def __init__(self, books: Books, period: Period, *, compared: bool = True) -> None:
        """If it is not `compared`, the period before is not read, and is empty."""
        self.books, self.scope, self.period, self._compared = books, books.scope, period, compared

    @cached_property
    def _counted(self) -> dict[int, Sums]:
        return self.books.counted(self.period)

    @cached_property
    def _counted_before(self) -> dict[int, Sums]:
        return self.books.counted(self.period.before) if self._compared else {}

    @cached_property
    def whole(self) -> Standing:
        return self._standing(None, {}, list(self.scope.members.values()))

    @property
    def left_out(self) -> int:
        return len(self.books.by_machine(self.period)) - len(self._counted)

    @cached_property
    def sites(self) -> list[Standing]:
        return self._grouped("site", lambda member: member.site)

    @cached_property
    def types(self) -> list[Standing]:
        return self._grouped("type", lambda member: member.type)

    @cached_property
    def machines(self) -> list[Standing]:
        """With those that are left out of the totals, marked and last."""
        found = []
        for pk, sums in self.books.by_machine(self.period).items():
            member, before = self.scope.members[pk], self._counted_before.get(pk) or Sums()
            site, counted = member.site, pk in self._counted
            found.append(
                Standing(member, _codes(member), sums, before, site.target_availability, 1, site.simulated, counted)
            )
        return sorted(found, key=_worst_first)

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
        if self.scope.type and 1 < len(self.scope.members) <= MOST_SISTERS:
            for member in sorted(self.scope.members.values(), key=lambda member: natural(member.label)):
                own = {year: self.books.counted(year).get(member.pk, Sums()) for year in years}
                tables.append(_year_table(member, own))
        return [table for table in tables if table]

    def _grouped(self, name: str, owner: Callable[[Member], Any]) -> list[Standing]:
        groups = defaultdict(list)
        for member in self.scope.members.values():
            groups[owner(member).code].append(member)
        found = (self._standing(owner(members[0]), {name: code}, members) for code, members in groups.items())
        return sorted(found, key=_worst_first)

    def _standing(self, subject: Any, narrow: dict[str, str], members: list[Member]) -> Standing:
        """Several sites' targets are weighted by the calendar hours of their machines."""
        counted = [(member, self._counted[member.pk]) for member in members if member.pk in self._counted]
        sums = total(own for _, own in counted)
        wanted = sum(member.site.target_availability * own.calendar_hours for member, own in counted)
        return Standing(
            subject,
            narrow,
            sums,
            total(self._counted_before[member.pk] for member in members if member.pk in self._counted_before),
            target=wanted / sums.calendar_hours if sums.calendar_hours else None,
            machines=len(counted),
            simulated=any(member.site.simulated for member in members),
        )


def _codes(member: Member) -> dict[str, str]:
    return {"site": member.site.code, "machine": member.code}


def _worst_first(standing: Standing) -> tuple[Any, ...]:
    availability = standing.sums.availability
    return not standing.counted, 2 if availability is None else availability, *standing.narrow.values()


def _year_table(machine: Member | None, by_year: Mapping[Period, Sums]) -> YearTable | None:
    years = [Dated(year, sums) for year, sums in by_year.items() if sums.operating_hours or sums.failures]
    if not years:
        return None
    together = Dated(Period(years[0].period.start, years[-1].period.end), total(year.sums for year in years))
    return YearTable(machine, _codes(machine) if machine else {}, years, together)
