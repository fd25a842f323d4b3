"""Where a site's demand for each item comes from: failures, planned work, and past usage. None is counted twice."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from statistics import median

import numpy as np

from core.models import Site
from inventory.models import Item, StockLine, Usage
from inventory.policies.ageing import expected_failures, planned_share
from inventory.policies.streams import Stream, from_failures, from_usage
from inventory.selectors.supply import issued
from maintenance.clock import Clock
from maintenance.models import Machine
from maintenance.selectors import logbooks
from planning.models import PlannedReplacement
from planning.selectors.intervals import PartRow, intervals_in_force
from reliability.evidence import MachineEvidence, tree_of
from reliability.models import MachineEstimate, PartEstimate

# Usage records for fewer months than this are taken to run up to today, and to cover at least this many.
LEAST_USAGE_MONTHS = 6
CRITICAL_MACHINE_WEIGHT = 2
# A machine's downtime cost weighs its parts by its ratio to the site's median, within these limits.
DOWNTIME_WEIGHTS = (0.25, 10)


@dataclass
class Need:
    """One item's demand at one site. The streams are yearly rates, even over a shorter horizon."""

    failures: Stream = field(default_factory=Stream)
    usage: Stream = field(default_factory=Stream)
    planned: list[tuple[date, int]] = field(default_factory=list)  # in order of date
    planned_per_year: float = 0.0
    machine_weight: float = 1.0
    fitted: bool = False
    by_age: bool = False
    last_used: datetime | None = None

    @property
    def by_usage(self) -> bool:
        """Past usage includes what failures and planned work took, so it replaces them and never adds to them."""
        return self.usage.per_year > self.failures.per_year + self.planned_per_year

    @property
    def unplanned(self) -> Stream:
        return self.usage if self.by_usage else self.failures

    @property
    def per_year(self) -> float:
        return self.usage.per_year if self.by_usage else self.failures.per_year + self.planned_per_year

    def planned_until(self, day: date) -> int:
        return 0 if self.by_usage else sum(quantity for start, quantity in self.planned if start <= day)


@dataclass(frozen=True)
class _Running:
    machine: Machine
    hours_a_year: float
    weight: float


def needs(site: Site, now: datetime, days: float = 365) -> dict[Item, Need]:
    """For every item that the site's machines have, that it stocks, or that it has used; over the next `days`."""
    by_code: dict[str, Need] = defaultdict(Need)
    running = _running(site, now)
    estimates = PartEstimate.objects.filter(part__type__in=running).select_related("part").order_by("pk").in_bulk()
    _add_failures(by_code, running, estimates, now, days / 365)
    _add_planned(by_code, site, estimates)
    found = {item: by_code[code] for code, item in Item.objects.in_bulk(by_code, field_name="code").items()}
    _add_usage(found, site, now)
    return found


def _running(site: Site, now: datetime) -> dict[int, list[_Running]]:
    """The machines that are not retired, by type."""
    rows = list(
        MachineEstimate.objects.filter(site=site)
        .exclude(machine__retired__lte=now)
        .select_related("machine")
        .defer("months")
    )
    usual = median([float(cost) for row in rows if (cost := row.machine.downtime_cost_per_hour)] or [1])
    found = defaultdict(list)
    for row in rows:
        machine, cost = row.machine, row.machine.downtime_cost_per_hour
        weight = 1.0 if cost is None else float(np.clip(float(cost) / usual, *DOWNTIME_WEIGHTS))
        weight *= CRITICAL_MACHINE_WEIGHT if machine.critical else 1
        found[machine.type_id].append(_Running(machine, 365 * row.hours_per_day, weight))
    return found


def _add_failures(
    found: dict[str, Need],
    running: dict[int, list[_Running]],
    estimates: dict[int, PartEstimate],
    now: datetime,
    years: float,
) -> None:
    ageing = {estimate.part.type_id for estimate in estimates.values() if _law(estimate)}
    books = logbooks(one.machine for type_id in ageing for one in running[type_id])
    for type_id, parts in intervals_in_force(running).items():
        sisters, tree = running[type_id], tree_of(parts)
        evidence = [MachineEvidence(Clock(books[one.machine.pk], now), tree) for one in sisters if type_id in ageing]
        hours = sum(one.hours_a_year for one in sisters)
        weight = sum(one.weight * one.hours_a_year for one in sisters) / hours if hours else 1
        for part in (part for part in parts if part.pk in estimates):
            estimate = estimates[part.pk]
            need = found[estimate.part.item]
            per_year = (estimate.rate or 0) * part.slots * hours
            if _law(estimate):
                per_year = _by_age(estimate, part, list(zip(sisters, evidence, strict=True)), years)
                need.by_age = True
            # One more replacement is assumed than was seen, so that a few repairs in place never empty the shelf.
            per_year *= (estimate.replaced + 1) / (estimate.failures + 1)
            if per_year:
                need.machine_weight += (weight - need.machine_weight) * per_year / (need.failures.per_year + per_year)
            need.failures += from_failures(per_year, estimate.rate_weight)
            need.fitted = True


def _law(estimate: PartEstimate) -> tuple[float, float] | None:
    """The fit, where it shows that age matters."""
    matters = estimate.pattern in (PartEstimate.Pattern.WEAR_OUT, PartEstimate.Pattern.EARLY)
    return (estimate.shape, estimate.scale) if matters and estimate.shape and estimate.scale else None


def _by_age(
    estimate: PartEstimate, part: PartRow, sisters: Sequence[tuple[_Running, MachineEvidence]], years: float
) -> float:
    """Failures a year from the slots' present ages. A slot of unknown age fails at the mean rate."""
    law = _law(estimate)
    assert law
    known: dict[float | None, list[tuple[float, float, int]]] = defaultdict(list)
    per_year = 0.0
    for one, evidence in sisters:
        lives = [life for life in evidence.life_data(part.pk).lives if life.source is None]
        interval = (part.on_class_items if one.machine.class_item else part.usual).hours
        known[interval] += [(life.age, one.hours_a_year * years, life.number) for life in lives]
        per_year += (estimate.rate or 0) * (part.slots - sum(life.number for life in lives)) * one.hours_a_year
    for interval, slots in known.items():
        ages, hours, counts = np.array(slots).reshape(-1, 3).T
        per_year += float((counts * expected_failures(*law, ages, hours, interval)).sum()) / years
    return per_year


def _add_planned(found: dict[str, Need], site: Site, estimates: dict[int, PartEstimate]) -> None:
    """A failure renews a part and restarts its interval, so only a share of the plan's replacements take place."""
    shares: dict[tuple[int, float | None], float] = {}
    jobs = PlannedReplacement.objects.filter(site=site).order_by("start", "pk")
    for part_id, start, quantity, interval in jobs.values_list("part", "start", "quantity", "interval_hours"):
        if estimate := estimates.get(part_id):
            if (part_id, interval) not in shares:
                law = _law(estimate) or (estimate.rate and (1, 1 / estimate.rate))
                shares[part_id, interval] = planned_share(interval, *law) if interval and law else 1
            need = found[estimate.part.item]
            need.planned.append((start, quantity))
            need.planned_per_year += quantity * shares[part_id, interval]


def _add_usage(found: dict[Item, Need], site: Site, now: datetime) -> None:
    """Usage records count for any item. The ledger's issues count only where no part explains them."""

    def month(moment: datetime) -> int:
        day = site.date_at(moment)
        return 12 * day.year + day.month

    rows = (
        Usage.objects.filter(site=site, voided_at=None)
        .order_by("used_at", "pk")
        .values_list("item", "used_at", "quantity")
    )
    recorded, drawn = [(item_id, at, float(quantity)) for item_id, at, quantity in rows], issued(site)
    stocked = StockLine.objects.filter(site=site).values_list("item", flat=True)
    by_id = {item.pk: need for item, need in found.items()}
    for item in Item.objects.in_bulk({*stocked, *(line[0] for line in recorded)} - by_id.keys()).values():
        by_id[item.pk] = found[item] = Need()
    explained = {item_id for item_id, need in by_id.items() if need.failures.per_year or need.planned}
    for item_id, at, _ in [*recorded, *drawn]:
        by_id[item_id].last_used = max(at, by_id[item_id].last_used or at)
    drawn = [line for line in drawn if line[0] not in explained]
    months = _covered({month(at) for _, at, _ in recorded}, {month(at) for _, at, _ in drawn}, month(now))
    histories: dict[int, list[tuple[int, float]]] = {item_id: [] for item_id, need in by_id.items() if not need.fitted}
    for item_id, at, quantity in [*recorded, *drawn]:
        _add_line(histories.setdefault(item_id, []), months[month(at)], quantity)
    for item_id, stream in zip(histories, from_usage(list(histories.values()), len(months)), strict=True):
        by_id[item_id].usage = stream


def _add_line(history: list[tuple[int, float]], month: int, quantity: float) -> None:
    """A return is taken off the latest issues."""
    if quantity > 0:
        history.append((month, quantity))
    while quantity < 0 and history:
        earlier, left = history.pop()
        quantity += left
        history += [(earlier, quantity)] if quantity > 0 else []


def _covered(recorded: set[int], drawn: set[int], this_month: int) -> dict[int, int]:
    """The months that the site's records cover, numbered from 0. The ledger runs up to today."""
    spans: list[Iterable[int]] = []
    if recorded:
        spans.append(range(min(recorded), max(*recorded, 0 if len(recorded) >= LEAST_USAGE_MONTHS else this_month) + 1))
    if drawn:
        spans.append(range(min(drawn), max(*drawn, this_month) + 1))
    months = sorted({month for span in spans for month in span})
    padding = range(months[0] - LEAST_USAGE_MONTHS + len(months), months[0]) if months else ()
    return {month: number for number, month in enumerate([*padding, *months])}


def is_dead(need: Need, now: datetime) -> bool:
    return not need.fitted and (need.last_used is None or now - need.last_used > timedelta(days=730))
