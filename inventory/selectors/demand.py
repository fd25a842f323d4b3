"""Where a site's demand for each item comes from: failures, planned work, and past usage. None is counted twice."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from statistics import median
from typing import NamedTuple

import numpy as np

from core.bulk import read_only, read_rows
from core.models import Site
from inventory.models import Item, StockLine, Usage
from inventory.policies.ageing import expected_failures, planned_share
from inventory.policies.streams import Stream, from_failures, from_usage
from inventory.selectors.supply import issued
from maintenance.models import Part
from planning.models import PlannedReplacement
from planning.selectors.intervals import intervals_in_force
from reliability.models import MachineEstimate, PartEstimate

# Usage records for fewer months than this are taken to run up to today, and to cover at least this many.
LEAST_USAGE_MONTHS = 6
CRITICAL_MACHINE_WEIGHT = 2
# A machine's downtime cost weighs its parts by its ratio to the site's median, within these limits.
DOWNTIME_WEIGHTS = (0.25, 10)
_NO_DEMAND = Stream()


@dataclass(slots=True)
class Need:
    """One item's demand at one site. The streams are yearly rates, even over a shorter horizon."""

    failures: Stream = _NO_DEMAND
    usage: Stream = _NO_DEMAND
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


class _Running(NamedTuple):
    class_item: bool
    hours_a_year: float
    weight: float
    ages: dict[str, list[list[float]]]


class _Estimate(NamedTuple):
    type_id: int
    item: str
    slots: int
    rate: float
    weight: float
    # One more replacement is assumed than was seen, so that a few repairs in place never empty the shelf.
    replaced_share: float
    law: tuple[float, float] | None  # the fit, where it shows that age matters


def needs(site: Site, now: datetime, days: float = 365) -> dict[Item, Need]:
    """For every item that the site's machines have, that it stocks, or that it has used; over the next `days`."""
    by_code: dict[str, Need] = defaultdict(Need)
    running = _running(site, now)
    estimates = _estimates(running)
    _add_failures(by_code, running, estimates, days / 365)
    _add_planned(by_code, site, estimates)
    items = Item.objects.filter(code__in=Part.objects.filter(type__in=running).values("item")).order_by()
    found = {item: by_code[item.code] for item in read_only(items) if item.code in by_code}
    _add_usage(found, site, now)
    return found


def _running(site: Site, now: datetime) -> dict[int, list[_Running]]:
    """The machines that are not retired, by type."""
    machines = MachineEstimate.objects.filter(site=site).exclude(machine__retired__lte=now).order_by("machine__code")
    names = ["downtime_cost_per_hour", "type", "class_item", "critical"]
    rows = list(machines.values_list(*(f"machine__{name}" for name in names), "hours_per_day", "ages"))
    usual = median([float(row[0]) for row in rows if row[0]] or [1])
    found = defaultdict(list)
    for cost, type_id, class_item, critical, hours_per_day, ages in rows:
        weight = 1.0 if cost is None else float(np.clip(float(cost) / usual, *DOWNTIME_WEIGHTS))
        weight *= CRITICAL_MACHINE_WEIGHT if critical else 1
        found[type_id].append(_Running(class_item, 365 * hours_per_day, weight, ages))
    return found


def _estimates(type_ids: Iterable[int]) -> dict[int, _Estimate]:
    """By part id, in the order of the types and their trees."""
    rows, found = PartEstimate.objects.filter(part__type__in=type_ids).order_by("part__type_id", "part__position"), {}
    columns = "part part__type part__item part__slots rate rate_weight replaced failures pattern shape scale"
    for pk, of, item, slots, rate, weight, replaced, failures, pattern, shape, scale in read_rows(
        rows, columns.split()
    ):
        law = (shape, scale) if pattern in PartEstimate.AGEING and shape and scale else None
        found[pk] = _Estimate(of, item, slots, rate or 0, weight, (replaced + 1) / (failures + 1), law)
    return found


def _add_failures(
    found: dict[str, Need], running: dict[int, list[_Running]], estimates: dict[int, _Estimate], years: float
) -> None:
    by_age = _by_age(running, estimates, years)
    hours = {of: sum(one.hours_a_year for one in sisters) for of, sisters in running.items()}
    weighted = {of: sum(one.weight * one.hours_a_year for one in sisters) for of, sisters in running.items()}
    for part_id, (of, item, slots, rate, evidence, replaced_share, _) in estimates.items():
        need = found[item]
        per_year = by_age.get(part_id, rate * slots * hours[of]) * replaced_share
        if per_year and hours[of]:
            share = per_year / (need.failures.per_year + per_year)
            need.machine_weight += (weighted[of] / hours[of] - need.machine_weight) * share
        need.failures += from_failures(per_year, evidence)
        need.by_age |= part_id in by_age
        need.fitted = True


def _by_age(running: dict[int, list[_Running]], estimates: dict[int, _Estimate], years: float) -> dict[int, float]:
    """Failures a year of each part whose age matters. A slot of unknown age fails at the mean rate."""
    ageing = intervals_in_force(running, only=[part_id for part_id, estimate in estimates.items() if estimate.law])
    parts = [(part, running[of]) for of, own in ageing.items() for part in own]
    per_year, rows = np.zeros(len(parts)), []
    for at, (part, sisters) in enumerate(parts):
        rate, law = estimates[part.pk].rate, estimates[part.pk].law or ()
        for one in sisters:
            known = one.ages.get(str(part.pk), [])
            interval = (part.on_class_items if one.class_item else part.usual).hours or math.inf
            rows += [(at, number, *law, age, one.hours_a_year * years, interval) for age, number in known]
            per_year[at] += rate * max(0, part.slots - sum(number for _, number in known)) * one.hours_a_year
    index, numbers, *slots = np.array(rows).reshape(-1, 7).T
    per_year += np.bincount(index.astype(np.int64), numbers * expected_failures(*slots), len(parts)) / years
    return {part.pk: failures for (part, _), failures in zip(parts, per_year.tolist(), strict=True)}


def _add_planned(found: dict[str, Need], site: Site, estimates: dict[int, _Estimate]) -> None:
    """A failure renews a part and restarts its interval, so only a share of the plan's replacements take place."""
    shares: dict[tuple[int, float | None], float] = {}
    jobs = PlannedReplacement.objects.filter(site=site).order_by("start", "pk")
    for part_id, start, quantity, interval in read_rows(jobs, ["part", "start", "quantity", "interval_hours"]):
        if estimate := estimates.get(part_id):
            if (part_id, interval) not in shares:
                law = estimate.law or (estimate.rate and (1, 1 / estimate.rate))
                shares[part_id, interval] = planned_share(interval, *law) if interval and law else 1
            need = found[estimate.item]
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
    stocked = StockLine.objects.filter(site=site).order_by().values_list("item", flat=True)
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
