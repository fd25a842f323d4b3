"""One site's plan, draft or approved, and the ways of looking at it."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import Any, NamedTuple

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from core.models import Site
from core.text import day
from maintenance.models import Machine, Part
from planning.models import ApprovedPlan, Basis, PlannedReplacement, PlannedStop, Window
from planning.selectors.intervals import prices_of
from planning.selectors.outlook import plan_end


class Job(NamedTuple):
    machine: Machine
    part: Part
    quantity: int
    start: date
    due: date
    level: str
    interval_hours: float | None
    basis: str
    unit_price: float | None

    @property
    def cost(self) -> float:
        return self.quantity * (self.unit_price or 0)

    @property
    def basis_label(self) -> str:
        return str(Basis(self.basis).label)


@dataclass(frozen=True)
class Summary:
    stops: int
    own_jobs: int
    downtime_days: float
    labour_hours: float
    stop_cost: float
    stop_cost_percent: float | None  # of the machines' replacement value
    parts_cost: float
    unpriced_parts: int
    availability: float | None

    @property
    def cost(self) -> float:
        return self.stop_cost + self.parts_cost


class Need(NamedTuple):
    start: date
    item: str
    name: str
    quantity: int
    cost: float | None
    machines: list[str]


class SheetRow(NamedTuple):
    """A part's line of the yearly sheet, with its jobs in each month."""

    first: Job
    months: list[list[Job]]
    cost: float


@dataclass(frozen=True)
class Plan:
    site: Site
    start: date
    end: date
    machines: Sequence[Machine]
    stops: Sequence[Any]  # PlannedStop or ApprovedStop, in order of date
    jobs: Sequence[Job]
    approval: ApprovedPlan | None = None

    @cached_property
    def months(self) -> list[date]:
        first = self.start.replace(day=1)
        return [month for ahead in range(13) if (month := first + relativedelta(months=ahead)) < self.end]

    @cached_property
    def windows(self) -> list[Window]:
        return list(Window.objects.filter(site=self.site, end__gte=self.start, start__lt=self.end))

    @property
    def title(self) -> str:
        named = {"site": self.marked(self.site), "first": day(self.start), "last": day(self.end - timedelta(days=1))}
        return _("%(site)s, %(first)s to %(last)s") % named

    def marked(self, name: object) -> str:
        """A name for a file, which has no badge to say that the site is simulated."""
        return _("%(name)s (simulated)") % {"name": name} if self.site.simulated else str(name)

    @property
    def state(self) -> str:
        if self.approval is None:
            return pgettext("plan", "Draft")
        who = self.approval.approved_by or _("command line")
        when = day(self.site.date_at(self.approval.approved_at))
        return _("Approved on %(day)s by %(who)s") % {"day": when, "who": who}

    @property
    def stamp(self) -> str:
        """Changes whenever a date or a quantity does."""
        stops = sorted((stop.machine_id, stop.level, stop.start) for stop in self.stops)
        jobs = sorted((job.machine.pk, job.part.pk, job.start, job.quantity) for job in self.jobs)
        return hashlib.blake2b(repr((stops, jobs)).encode(), digest_size=8).hexdigest()

    def month_of(self, start: date) -> int:
        """What is overdue is counted in the first month."""
        return max(0, 12 * (start.year - self.start.year) + start.month - self.start.month)

    @cached_property
    def summary(self) -> Summary:
        downtime, cost = sum(stop.downtime_days for stop in self.stops), sum(stop.cost or 0 for stop in self.stops)
        value = float(sum(machine.replacement_value or 0 for machine in self.machines))
        calendar_days = len(self.machines) * (self.end - self.start).days
        return Summary(
            stops=len(self.stops),
            own_jobs=len({(job.machine, job.start) for job in self.jobs if not job.level}),
            downtime_days=downtime,
            labour_hours=sum(stop.labour_hours or 0 for stop in self.stops),
            stop_cost=cost,
            stop_cost_percent=100 * cost / value if value else None,
            parts_cost=sum(job.cost for job in self.jobs),
            unpriced_parts=len({job.part for job in self.jobs if job.unit_price is None}),
            availability=max(0, 1 - downtime / calendar_days) if calendar_days else None,
        )

    def needs(self) -> list[Need]:
        """The parts needed, by date and item."""
        found = []
        for (start, item), jobs in sorted(grouped(self.jobs, lambda job: (job.start, job.part.item)).items()):
            cost = None if jobs[0].unit_price is None else sum(job.cost for job in jobs)
            machines = sorted({job.machine.code for job in jobs})
            found.append(Need(start, item, jobs[0].part.name, sum(job.quantity for job in jobs), cost, machines))
        return found

    def stops_by_month(self) -> list[tuple[Machine, list[list[Any]]]]:
        by_machine = grouped(self.stops, lambda stop: stop.machine_id)
        return [
            (machine, self._in_months(by_machine[machine.pk])) for machine in self.machines if machine.pk in by_machine
        ]

    def sheets(self) -> dict[Machine, list[SheetRow]]:
        """The yearly plan by part, for each machine that has any."""
        by_machine, found = grouped(self.jobs, lambda job: job.machine), {}
        for machine in (machine for machine in self.machines if machine in by_machine):
            by_part = sorted(grouped(by_machine[machine], lambda job: job.part.position).items())
            found[machine] = [
                SheetRow(jobs[0], self._in_months(jobs), sum(job.cost for job in jobs)) for _, jobs in by_part
            ]
        return found

    def _in_months(self, lines: Iterable[Any]) -> list[list[Any]]:
        months: list[list[Any]] = [[] for _ in self.months]
        for line in lines:
            months[min(self.month_of(line.start), len(months) - 1)].append(line)
        return months


def grouped(lines: Iterable[Any], key: Any) -> dict[Any, list[Any]]:
    groups = defaultdict(list)
    for line in lines:
        groups[key(line)].append(line)
    return dict(groups)


def draft_of(site: Site, *, now: datetime) -> Plan:
    today = site.date_at(now)
    machines = list(site.machines.exclude(retired__lte=now).order_by("code"))
    stops, jobs = PlannedStop.objects.filter(site=site), PlannedReplacement.objects.filter(site=site)
    return Plan(site, today, plan_end(today), machines, *_lines(site, stops, jobs, frozen=False))


def approved_of(site: Site) -> Plan | None:
    approval = ApprovedPlan.objects.filter(site=site, current=True).select_related("approved_by").first()
    if approval is None:
        return None
    machines = list(site.machines.exclude(retired__lte=approval.approved_at).order_by("code"))
    stops, jobs = _lines(site, approval.stops.all(), approval.replacements.all(), frozen=True)
    machines += sorted({stop.machine for stop in stops} - {*machines}, key=lambda machine: machine.code)
    return Plan(site, approval.start, approval.end, machines, stops, jobs, approval)


def _lines(site: Site, stops: Any, jobs: Any, *, frozen: bool) -> tuple[list[Any], list[Job]]:
    """A frozen plan carries the prices of its day."""
    columns = ["machine", "part", "quantity", "start", "due", "level", "interval_hours", "basis"]
    rows = list(jobs.order_by("start", "pk").values_list(*columns, *(["unit_price"] if frozen else [])))
    found = list(stops.order_by("start", "pk"))
    machines = site.machines.in_bulk()
    for stop in found:
        stop.machine, stop.site = machines[stop.machine_id], site
    parts = Part.objects.select_related("defect_code").order_by().in_bulk({row[1] for row in rows})
    if not frozen:
        prices = prices_of({part.item for part in parts.values()})
        rows = [(*row, prices.get(parts[row[1]].item)) for row in rows]
    return found, [Job(machines[row[0]], parts[row[1]], *row[2:]) for row in rows]
