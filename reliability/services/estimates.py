"""Recomputing the estimates of one machine type."""

from collections import Counter
from dataclasses import asdict
from datetime import datetime
from itertools import pairwise
from typing import Any

from dateutil.relativedelta import relativedelta

from core.bulk import put
from maintenance.logbook import ReplacementRow
from maintenance.models import Machine, Part
from reliability import signals
from reliability.evidence import MachineEvidence, uptime
from reliability.models import MachineEstimate, PartEstimate, TypeEstimate
from reliability.selectors.fleet import Fleet, load_fleet
from reliability.services.wear import store_wear
from reliability.stats import weibull
from reliability.stats.analysis import withhold_if_thin
from reliability.stats.availability import Uptime, total
from reliability.stats.lifedata import LifeData
from reliability.stats.rates import ENOUGH_FAILURES, failure_rate
from reliability.stats.trend import laplace_test

# Parts count as replaced by age once this share of their lives has ended so.
LEAST_PREVENTIVE_SHARE = 0.2


def recompute_type(type_id: int, now: datetime) -> None:
    fleet = load_fleet(type_id, now=now)
    uptimes = {machine: uptime(evidence.clock) for machine, evidence in fleet.evidence.items()}
    shared = {"simulated": fleet.simulated, "computed_at": now}

    put([TypeEstimate(type_id=type_id, machines=len(uptimes), **_figures(total(uptimes.values())), **shared)])
    put([_machine_estimate(machine, fleet.evidence[machine], spent, now) for machine, spent in uptimes.items()])
    put(_part_estimates(fleet, shared))
    store_wear(fleet.evidence, now)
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
    direction, score, _ = laplace_test([evidence.history()])
    return MachineEstimate(
        trend=direction,
        laplace=score,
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


def _part_estimates(fleet: Fleet, shared: Any) -> list[PartEstimate]:
    hours = fleet.operating_hours
    failed, replaced = Counter[int | None](), Counter[int | None]()
    for card in (card for evidence in fleet.evidence.values() for card in evidence.cards):
        failed[card.part_id] += card.quantity
        replaced[card.part_id] += card.quantity * card.replaced
    life_data = [fleet.life_data(part.pk) for part in fleet.parts]
    samples = [data.sample() for data in life_data]
    estimates = []
    for part, data, sample, fit in zip(fleet.parts, life_data, samples, weibull.fit_many(samples), strict=True):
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
                oldest_hours=sample.longest,
                preventive_hours=_preventive_hours(part, data),
                **_fit_fields(withhold_if_thin(fit, ENOUGH_FAILURES)),
                **shared,
            )
        )
    return estimates


def _preventive_hours(part: Part, data: LifeData) -> float | None:
    """Today's practice: the mean age at which the part is replaced in time, if it regularly is."""
    ended = [life for life in data.lives if life.source]
    in_time = [life for life in ended if isinstance(life.source, ReplacementRow) and life.source.part_id == part.pk]
    count = sum(life.number for life in in_time)
    if not count or count < LEAST_PREVENTIVE_SHARE * sum(life.number for life in ended):
        return None
    return sum(life.age * life.number for life in in_time) / count


def _fit_fields(fit: weibull.WeibullFit) -> dict[str, Any]:
    fitted = {name: getattr(fit, name) for name in ("shape", "scale", "shape_lower", "shape_upper", "reason")}
    return fitted | {"fit_failures": fit.failures, "fit_suspensions": fit.suspensions, "pattern": weibull.pattern(fit)}
