"""The machines that a report is about."""

import builtins
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from core.bulk import read_rows
from core.models import Site, User
from core.scoping import M, visible
from maintenance.models import Machine, MachineType
from reports.periods import Period


class Member(NamedTuple):
    """A machine, light enough to load a thousand of."""

    pk: int
    code: str
    name: str
    site: Site
    type: MachineType
    hour_down: float | None

    @property
    def label(self) -> str:
        return f"{self.site.code} {self.code}"

    def get_absolute_url(self) -> str:
        return reverse("machine-detail", args=[self.pk])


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
        return list(visible(Site, self.user))

    @cached_property
    def sites(self) -> dict[int, Site]:
        return {site.pk: site for site in self.all_sites if self.site in ("", site.code)}

    @property
    def _machines(self) -> QuerySet[Machine]:
        return self.at_sites(Machine).filter(**self._narrowed("")).order_by()

    @cached_property
    def members(self) -> dict[int, Member]:
        rows = read_rows(self._machines, ["id", "code", "name", "site", "type", "downtime_cost_per_hour"])
        types = MachineType.objects.in_bulk()
        return {
            pk: Member(pk, code, name, self.sites[site], types[of], None if hourly is None else float(hourly))
            for pk, code, name, site, of, hourly in rows
            if site in self.sites
        }

    @cached_property
    def today(self) -> date:
        """At the site where it is latest."""
        return max((site.date_at(self.now) for site in self.sites.values()), default=self.now.date())

    @property
    def last_year(self) -> Period:
        return Period.months_to(self.today, 12)

    @property
    def simulated(self) -> bool:
        return any(member.site.simulated for member in self.members.values())

    @property
    def title(self) -> str:
        place = str(*self.sites.values()) if len(self.sites) == 1 else self.site or _("All sites")
        return " · ".join(filter(None, (place, self.type, self.machine)))

    def at_sites(self, model: builtins.type[M]) -> QuerySet[M]:
        rows = visible(model, self.user)
        return rows.filter(site__in=self.sites) if self.site else rows

    def of_machines(self, model: builtins.type[M]) -> QuerySet[M]:
        return self.at_sites(model).filter(**self._narrowed("machine__")).order_by()

    def stored(self, model: "builtins.type[M]") -> QuerySet[M]:
        """This package's sums, by way of their machines, which is how they lie on disk."""
        if self.user.all_sites and not (self.site or self.type or self.machine):
            return visible(model, self.user).order_by()
        return model._default_manager.filter(machine__in=self._machines.values("pk")).order_by()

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
