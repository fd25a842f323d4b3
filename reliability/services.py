"""Recomputing the estimates of one machine type."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime
from itertools import pairwise
from typing import Any

import numpy as np
from dateutil.relativedelta import relativedelta

from core.recompute.results import put
from maintenance.clock import Clock
from maintenance.models import Machine, Part
from maintenance.selectors import logbooks
from reliability import signals
from reliability.evidence import MachineEvidence, Node, uptime
from reliability.models import MachineEstimate, PartEstimate, TypeEstimate
from reliability.stats import weibull
from reliability.stats.availability import Uptime, total
from reliability.stats.kaplan_meier import kaplan_meier
from reliability.stats.lifedata import LifeData
from reliability.stats.rates import ENOUGH_FAILURES, failure_rate
from reliability.stats.samples import Lives

CURVE_POINTS = 100


def tree_of(parts: Sequence[Part]) -> dict[int, Node]:
    return {part.pk: Node(part.slots, part.assembly_id) for part in parts}


def recompute_type(type_id: int, now: datetime) -> None:
    machines = list(Machine.objects.filter(type=type_id).select_related("site"))
    books = logbooks(machines)
    # Read after the entries, so that every part which they name is there.
    parts = list(Part.objects.filter(type=type_id).order_by())
    tree = tree_of(parts)
    fleet = [MachineEvidence(Clock(books[machine.pk], now), tree) for machine in machines]
    uptimes = [uptime(evidence.clock) for evidence in fleet]
    shared = {"simulated": any(machine.site.simulated for machine in machines), "computed_at": now}

    put([TypeEstimate(type_id=type_id, machines=len(machines), **_figures(total(uptimes)), **shared)])
    put([_machine_estimate(*row, now) for row in zip(machines, fleet, uptimes, strict=True)])
    put(_part_estimates(parts, fleet, shared))
    signals.estimates_changed.send(TypeEstimate, type_id=type_id)


def _figures(spent: Uptime) -> dict[str, Any]:
    rate = failure_rate(spent.failures, spent.operating_hours)
    names = "failures operating_hours mtbf_hours mttr_hours untimed_repairs availability inherent_availability"
    return {name: getattr(spent, name) for name in names.split()} | {
        "rate": rate.observed,
        "rate_lower": rate.lower,
        "rate_upper": rate.upper,
    }


def _machine_estimate(machine: Machine, evidence: MachineEvidence, spent: Uptime, now: datetime) -> MachineEstimate:
    clock, zone = evidence.clock, machine.site.zone
    this_month = now.astimezone(zone).replace(day=1, hour=0, minute=0, second=0, microsecond=0)
    edges = [this_month + relativedelta(months=offset) for offset in range(-11, 2)]
    active = machine.retired is None or machine.retired > now
    open_stops = [card.at for card in clock.logbook.cards if card.still_down and card.effect == "stopped"]
    return MachineEstimate(
        machine=machine,
        site=machine.site,
        hours=clock.end_hours,
        last_read_at=clock.last_read_at,
        stale_reading=active and clock.is_stale,
        hours_per_day=24 * clock.recent_use() if active else 0,
        down_since=min(open_stops, default=None) if active else None,
        months={f"{a:%Y-%m}": asdict(uptime(clock, clock.time(a), clock.time(b))) for a, b in pairwise(edges)},
        computed_at=now,
        **_figures(spent),
    )


def _part_estimates(parts: Sequence[Part], fleet: Sequence[MachineEvidence], shared: Any) -> list[PartEstimate]:
    hours = sum(evidence.operating_hours for evidence in fleet)
    failed, replaced = Counter[int | None](), Counter[int | None]()
    for card in (card for evidence in fleet for card in evidence.cards):
        failed[card.part_id] += card.quantity
        replaced[card.part_id] += card.quantity * card.replaced
    samples = [pooled_life_data(part.pk, fleet).sample() for part in parts]
    estimates = []
    for part, sample, fit in zip(parts, samples, weibull.fit_many(samples), strict=True):
        rate = failure_rate(failed[part.pk], hours * part.slots, part.life_hours)
        estimates.append(
            PartEstimate(
                part=part,
                failures=failed[part.pk],
                replaced=replaced[part.pk],
                exposure_hours=hours * part.slots,
                observed_rate=rate.observed,
                rate=rate.in_use,
                rate_lower=rate.lower,
                rate_upper=rate.upper,
                rate_weight=rate.weight,
                basis=rate.basis,
                **_fit_fields(sample, fit),
                **shared,
            )
        )
    return estimates


def pooled_life_data(part_id: int, fleet: Sequence[MachineEvidence]) -> LifeData:
    pooled = LifeData()
    for evidence in fleet:
        own = evidence.life_data(part_id)
        pooled.lives += own.lives
        pooled.masked += own.masked
    return pooled


def _fit_fields(sample: Lives, fit: weibull.WeibullFit) -> dict[str, Any]:
    fields = {
        "fit_failures": fit.failures,
        "fit_suspensions": fit.suspensions,
        "oldest_hours": sample.longest,
        "survival": _curve(sample) if fit.failures else [],
        "pattern": PartEstimate.Pattern.UNKNOWN,
    }
    if fit.failures < ENOUGH_FAILURES:
        return fields | {"reason": f"A shape needs {ENOUGH_FAILURES} failures of known age; so far {fit.failures}."}
    fitted = {name: getattr(fit, name) for name in ("shape", "scale", "shape_lower", "shape_upper", "reason")}
    return fields | fitted | {"pattern": weibull.pattern(fit)}


def _curve(sample: Lives) -> list[list[float]]:
    curve = kaplan_meier(sample)
    kept = np.unique(np.linspace(0, len(curve.times) - 1, CURVE_POINTS).round().astype(int))
    return [[round(float(curve.times[at]), 2), round(float(curve.survival[at]), 5)] for at in kept]
