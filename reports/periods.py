"""Runs of days. A day is each site's own, so one period starts at different moments across a fleet."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext as _

from core import text
from core.validators import FIRST_YEAR

DAY = timedelta(days=1)


def first_of_month(day: date, months_on: int = 0) -> date:
    year, month = divmod(12 * day.year + day.month - 1 + months_on, 12)
    return date(year, month + 1, 1)


def midnight(day: date, zone: tzinfo) -> float:
    """In the clock's hours since 1970."""
    return datetime.combine(day, time.min, zone).timestamp() / 3600


@dataclass(frozen=True)
class Period:
    start: date
    end: date  # exclusive

    @classmethod
    def months_to(cls, day: date, count: int) -> "Period":
        """The month of `day` and those before it."""
        return cls(first_of_month(day, 1 - count), first_of_month(day, 1))

    @classmethod
    def year(cls, year: int) -> "Period":
        return cls(date(year, 1, 1), date(year + 1, 1, 1))

    @property
    def last(self) -> date:
        return self.end - DAY

    @property
    def before(self) -> "Period":
        """As many calendar months, if it is made of them, or else as many days."""
        whole = self.start.day == self.end.day == 1
        length = relativedelta(self.end, self.start) if whole else self.end - self.start
        return Period(max(self.start - length, date(FIRST_YEAR, 1, 1)), self.start)

    @property
    def empty(self) -> bool:
        return self.start >= self.end

    def split(self, today: date) -> "tuple[Period, list[Period]]":
        """Its whole months, of which today's is one if the period goes on past today; and the days at either end."""
        begun = Period(self.start, self.end if self.end <= today else first_of_month(today, 1))
        whole = Period(first_of_month(begun.start - DAY, 1), first_of_month(begun.end))
        ends = [begun] if whole.empty else [Period(begun.start, whole.start), Period(whole.end, begun.end)]
        return whole, [days for end in ends for days in end.within(self).by_month()]

    def within(self, other: "Period") -> "Period":
        return Period(max(self.start, other.start), min(self.end, other.end))

    def by_month(self) -> Iterator["Period"]:
        start = self.start
        while start < self.end:
            end = min(first_of_month(start, 1), self.end)
            yield Period(start, end)
            start = end

    def title(self, today: date) -> str:
        last = max(self.start, min(self.last, today))
        if last == self.start:
            return text.day(last)
        return _("%(first)s to %(last)s") % {"first": text.day(self.start), "last": text.day(last)}


NO_DAYS = Period(date.min, date.min)
