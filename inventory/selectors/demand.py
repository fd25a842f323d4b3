"""Where a site's demand for each item comes from."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime

from django.db.models import Sum

from core.models import Site
from inventory.models import Usage
from inventory.policies.demand import Demand, from_failures, from_usage, planned_share
from maintenance.models import Part
from planning.models import PlannedReplacement
from reliability.models import MachineEstimate, PartEstimate

# Usage records for fewer months than this are taken to run up to today, and to cover at least this many.
LEAST_USAGE_MONTHS = 6


@dataclass
class Need:
    failures: Demand = field(default_factory=Demand)
    usage: Demand = field(default_factory=Demand)
    planned_per_year: float = 0.0
    planned: list[tuple[date, int]] = field(default_factory=list)


def needs(site: Site, now: datetime) -> dict[str, Need]:
    """By item code, for every item that the site's machines have or that it has used."""
    found: dict[str, Need] = defaultdict(Need)
    daily = MachineEstimate.objects.filter(site=site).order_by().values_list("machine__type")
    yearly_hours = {type_id: 365 * hours for type_id, hours in daily.annotate(Sum("hours_per_day"))}
    rows = PartEstimate.objects.filter(part__type__in=yearly_hours).select_related("part")
    estimates = {estimate.pk: estimate for estimate in rows.order_by("pk")}
    for estimate in estimates.values():
        part: Part = estimate.part
        # One more replacement is assumed than was seen, so that a few repairs in place never empty the shelf.
        replaced = (estimate.replaced + 1) / (estimate.failures + 1)
        per_year = (estimate.rate or 0) * replaced * part.slots * yearly_hours[part.type_id]
        found[part.item].failures += from_failures(per_year, estimate.rate_weight)
    jobs = PlannedReplacement.objects.filter(site=site, part__in=rows.values("pk")).order_by("pk")
    shares: dict[tuple[int, float | None], float] = {}
    for part_id, start, quantity, interval in jobs.values_list("part", "start", "quantity", "interval_hours"):
        if estimate_of_job := estimates.get(part_id):
            if (part_id, interval) not in shares:
                shares[part_id, interval] = _share(estimate_of_job, interval) if interval else 1.0
            need = found[estimate_of_job.part.item]
            need.planned.append((start, quantity))
            need.planned_per_year += quantity * shares[part_id, interval]
    for code, demand in _usage(site, now).items():
        found[code].usage = demand
    return found


def _share(estimate: PartEstimate, interval: float) -> float:
    if estimate.pattern == PartEstimate.Pattern.WEAR_OUT and estimate.shape and estimate.scale:
        return planned_share(interval, estimate.shape, estimate.scale)
    return planned_share(interval, 1, 1 / estimate.rate) if estimate.rate else 1.0


def _usage(site: Site, now: datetime) -> dict[str, Demand]:
    """Every item's usage is spread over the same whole months: those that the site's records cover."""

    def month(moment: datetime) -> int:
        day = site.date_at(moment)
        return 12 * day.year + day.month

    quantities, months = defaultdict(list), set()
    records = Usage.objects.filter(site=site, voided_at=None).order_by("pk")
    for code, used_at, quantity in records.values_list("item__code", "used_at", "quantity"):
        quantities[code].append(float(quantity))
        months.add(month(used_at))
    if not months:
        return {}
    last = max(months) if len(months) >= LEAST_USAGE_MONTHS else month(now)
    years = max(last - min(months) + 1, LEAST_USAGE_MONTHS) / 12
    return {code: from_usage(used, years) for code, used in quantities.items()}
