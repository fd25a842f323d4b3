"""The machines that a report is about."""

import builtins
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime, tzinfo
from functools import cached_property
from operator import itemgetter
from typing import Any, NamedTuple
from urllib.parse import urlencode

import numpy as np
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from core.bulk import read_only, read_rows
from core.models import Site, User
from core.scoping import M, visible
from maintenance.models import Machine, MachineType
from reliability.stats.samples import Ints
from reports.layouts import Layout, Rows
from reports.models import Sheet
from reports.periods import Period, first_of_month
from reports.selectors.sheets import contents


class Member(NamedTuple):
    """A machine, light enough to export ten thousand of."""

    pk: int
    code: str
    name: str
    site: Site

    @property
    def label(self) -> str:
        return f"{self.site.code} {self.code}"

    def get_absolute_url(self) -> str:
        return reverse("machine-detail", args=[self.pk])


class Roster:
    """The machines of a scope as columns, by rising id. An array "by machine" has a row for each, in this order."""

    def __init__(self, rows: list[tuple[Any, ...]], sites: dict[int, Site]) -> None:
        ids, site_ids, type_ids, self.codes, self._names = (list(map(itemgetter(at), rows)) for at in range(5))
        self.ids, self.site_ids, self.type_ids = (np.array(each, dtype=int) for each in (ids, site_ids, type_ids))
        present, self.site_places = np.unique(self.site_ids, return_inverse=True)
        self.sites = [sites[pk] for pk in present.tolist()]
        self._places = np.full(self.ids.max(initial=0) + 2, -1)  # by id, with −1 for any other machine
        self._places[self.ids] = np.arange(len(ids))

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, place: int) -> Member:
        return Member(int(self.ids[place]), self.codes[place], self._names[place], self.sites[self.site_places[place]])

    def places(self, machine_ids: Any) -> Ints:
        """−1 for a machine that is not one of these."""
        return np.asarray(self._places.take(machine_ids, mode="clip"))

    def member(self, machine_id: int) -> Member:
        return self[self._places[machine_id]]

    def of_sites(self, figure: Callable[[Site], Any]) -> Rows:
        """By machine."""
        return np.array([figure(site) for site in self.sites])[self.site_places]

    def of_zones(self, figure: Callable[[tzinfo], Any]) -> Rows:
        """By machine. A fleet has far fewer time zones than sites."""
        figures = {name: figure(site.zone) for name, site in {site.timezone: site for site in self.sites}.items()}
        return self.of_sites(lambda site: figures[site.timezone])

    def own(self, rows: Rows) -> tuple[Rows, Ints]:
        """Those rows whose `machine` is one of these, and its place for each."""
        places = self.places(rows["machine"])
        known = places >= 0
        return (rows, places) if known.all() else (rows.compress(known), places[known])


@dataclass(frozen=True)
class Scope:
    """What `user` may see at `now`, narrowed by codes. Every read of a report goes through here."""

    user: User
    now: datetime
    site: str = ""
    type: str = ""
    machine: str = ""
    _paths: dict[str, str] = field(default_factory=dict, init=False, compare=False)  # a page has hundreds of links

    @cached_property
    def all_sites(self) -> list[Site]:
        return read_only(visible(Site, self.user))

    @cached_property
    def all_types(self) -> dict[int, MachineType]:
        return {of.pk: of for of in read_only(visible(MachineType, self.user))}

    @cached_property
    def sites(self) -> dict[int, Site]:
        return {site.pk: site for site in self.all_sites if self.site in ("", site.code)}

    @property
    def whole_sites(self) -> bool:
        return not (self.type or self.machine)

    @cached_property
    def roster(self) -> Roster:
        sites, machines = self.sites, self.at_sites(Machine).filter(**self._narrowed("")).order_by("pk")
        rows = read_rows(machines, ["id", "site", "type", "code", "name"])
        return Roster([row for row in rows if row[1] in sites], sites)

    @cached_property
    def today(self) -> date:
        """At the site where it is latest."""
        return max((site.date_at(self.now) for site in self.sites.values()), default=self.now.date())

    @property
    def last_year(self) -> Period:
        return Period.months_to(self.today, 12)

    @property
    def simulated(self) -> bool:
        return any(site.simulated for site in self.roster.sites)

    @property
    def title(self) -> str:
        place = str(*self.sites.values()) if len(self.sites) == 1 else self.site or _("All sites")
        return " · ".join(filter(None, (place, self.type, self.machine)))

    def at_sites(self, model: builtins.type[M]) -> QuerySet[M]:
        rows = visible(model, self.user)
        return rows.filter(site__in=self.sites) if self.site else rows

    def of_machines(self, model: builtins.type[M]) -> QuerySet[M]:
        return self.at_sites(model).filter(**self._narrowed("machine__")).order_by()

    @property
    def sheets(self) -> QuerySet[Sheet]:
        """Of the sites at which the machines are. They hold those sites' other machines too: see `Roster.own`."""
        return self.at_sites(Sheet) if self.whole_sites else self.at_sites(Sheet).filter(site__in=self.roster.sites)

    def read(self, layout: Layout, period: Period, *only: Q) -> Rows:
        """The rows of the period's months, and perhaps of days in them that are not the period's."""
        if period.empty:
            return layout.join([])
        first, end = first_of_month(period.start), period.end
        sheets = self.sheets.filter(*only, kind=layout.kind, start__gte=layout.start_for(first), start__lt=end)
        rows = layout.join(contents(sheets))
        if layout.months == 1:
            return rows
        return rows.compress((rows["day"] >= first.toordinal()) & (rows["day"] < end.toordinal()))

    def read_store(self, layout: Layout) -> Rows:
        rows = layout.join(contents(self.at_sites(Sheet).filter(kind=layout.kind)))
        return rows.compress(np.isin(rows["site"], list(self.sites)))

    def url(self, name: str, period: Period | None = None, **more: Any) -> str:
        """The page `name`, narrowed in the same way."""
        query: dict[str, Any] = {"site": self.site, "type": self.type, "machine": self.machine}
        if period:
            query |= {"from": period.start, "to": period.end}
        given = urlencode({key: value for key, value in (query | more).items() if value not in ("", None)})
        path = self._paths.get(name) or self._paths.setdefault(name, reverse(name))
        return f"{path}?{given}" if given else path

    def _narrowed(self, path: str) -> dict[str, str]:
        return {path + name: code for name, code in (("type__code", self.type), ("code", self.machine)) if code}
