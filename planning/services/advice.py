"""Recomputing the replacement advice for the parts of one type."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from statistics import fmean

from django.db.models import Sum

from core.bulk import as_float, one_of, put, read_only, read_rows
from maintenance.models import STANDING, FailureCard, Machine, Part
from planning.models import PartAdvice
from planning.schedule.intervals import Evidence, replacement_interval
from planning.schedule.replacement import Economics
from planning.selectors.intervals import prices_of
from reliability.models import MachineEstimate, PartEstimate


@dataclass
class _Spent:
    """What a part's cards say that a failure costs. Each list holds only what is known."""

    parts: list[float]
    labour: list[float]
    downtime: list[float]


def recompute_advice(type_id: int, now: datetime) -> bool:
    """Whether any part's interval changed."""
    before = _intervals_of(type_id)
    estimates = read_only(PartEstimate.objects.filter(part__type=type_id).order_by())
    parts = {part.pk: part for part in read_only(Part.objects.filter(type=type_id).order_by())}
    estimates = [estimate for estimate in estimates if estimate.pk in parts]
    for estimate in estimates:
        estimate.part = parts[estimate.pk]
    fitted = [estimate.part for estimate in estimates if estimate.shape]
    spent, prices = _spent(fitted), prices_of({part.item for part in fitted})
    daily = MachineEstimate.objects.filter(machine__type=type_id).aggregate(hours=Sum("hours_per_day"))["hours"] or 0
    advice = []
    for estimate in estimates:
        costs = _costs(estimate.part, spent[estimate.pk], prices.get(estimate.part.item))
        advice.append(_advice(estimate, costs, 365 * daily * estimate.part.slots, now))
    put(advice)
    return before != {row.pk: (row.interval_hours, row.basis) for row in advice}


def _intervals_of(type_id: int) -> dict[int, tuple[float | None, str]]:
    rows = PartAdvice.objects.filter(part__type=type_id).order_by().values_list("pk", "interval_hours", "basis")
    return {pk: (hours, basis) for pk, hours, basis in rows}


def _spent(parts: Sequence[Part]) -> dict[int, _Spent]:
    found: dict[int, _Spent] = defaultdict(lambda: _Spent([], [], []))
    machines = Machine.objects.filter(type__in={part.type_id for part in parts}).exclude(downtime_cost_per_hour=None)
    hourly_costs = {pk: float(cost) for pk, cost in machines.order_by().values_list("pk", "downtime_cost_per_hour")}
    cards = read_rows(
        FailureCard.objects.filter(STANDING, one_of("part", [part.pk for part in parts])).order_by(),
        [
            "part",
            "machine",
            "quantity",
            *map(as_float, ["parts_cost", "labour_cost"]),
            "effect",
            "failed_at",
            "restored_at",
        ],
    )
    stopped = FailureCard.Effect.STOPPED.value
    for part_id, machine_id, quantity, parts_cost, labour_cost, effect, failed_at, restored_at in cards:
        hourly = hourly_costs.get(machine_id)
        spent = found[part_id]
        if parts_cost:
            spent.parts.append(parts_cost / quantity)
        if labour_cost is not None:
            spent.labour.append(labour_cost / quantity)
        if hourly is not None and effect != stopped:
            spent.downtime.append(0.0)
        elif hourly is not None and restored_at:
            spent.downtime.append(hourly * (restored_at - failed_at).total_seconds() / 3600 / quantity)
    return found


def _costs(part: Part, spent: _Spent, price: float | None) -> tuple[float, float] | None:
    """A planned replacement costs the part and the labour, and falls in a stop. A failure adds its own downtime."""
    price = price or (fmean(spent.parts) if spent.parts else None)
    job = None if price is None else price + fmean(spent.labour or [0])
    planned = float(part.planned_cost) if part.planned_cost else job
    if planned is None or not (part.failure_cost or spent.downtime):
        return None
    return planned, float(part.failure_cost) if part.failure_cost else planned + fmean(spent.downtime)


def _advice(
    estimate: PartEstimate, costs: tuple[float, float] | None, yearly_hours: float, now: datetime
) -> PartAdvice:
    evidence = Evidence(estimate.pattern, estimate.shape, estimate.scale, estimate.oldest_hours)
    interval = replacement_interval(evidence, costs=costs, catalogue_hours=estimate.part.life_hours)
    advice = PartAdvice(
        part_id=estimate.pk,
        interval_hours=interval.hours,
        basis=interval.basis,
        reason=interval.reason,
        practice_hours=estimate.preventive_hours,
        simulated=estimate.simulated,
        computed_at=now,
    )
    if costs and estimate.shape and estimate.scale and interval.basis == "fitted":
        economics = Economics(estimate.shape, estimate.scale, *costs)
        advice.planned_cost, advice.failure_cost = costs
        advice.cost_rate = economics.cost_rate(interval.hours)
        advice.practice_cost_rate = economics.cost_rate(estimate.preventive_hours)
        advice.yearly_saving = max(0.0, advice.practice_cost_rate - advice.cost_rate) * yearly_hours
        if estimate.pattern == PartEstimate.Pattern.WEAR_OUT:
            advice.best_age_hours, advice.unused_life_hours = economics.best_age()[0], economics.unused_life_age()
    return advice
