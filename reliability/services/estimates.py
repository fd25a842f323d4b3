"""Recomputing the estimates of one machine type."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime, time, tzinfo
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
from dateutil.relativedelta import relativedelta

from core.bulk import put
from maintenance.models import Machine
from reliability import signals
from reliability.evidence import MachineEvidence, uptime
from reliability.models import MachineEstimate, PartEstimate, TypeEstimate
from reliability.selectors.fleet import Fleet, load_fleet
from reliability.services.wear import store_wear
from reliability.stats import weibull
from reliability.stats.analysis import withhold_if_thin
from reliability.stats.availability import Uptime, total
from reliability.stats.lifetable import STILL_RUNNING, LifeRows, LifeTable
from reliability.stats.rates import ENOUGH_FAILURES, failure_rate
from reliability.stats.samples import Flags
from reliability.stats.trend import laplace_test

# Parts count as replaced by age once this share of their lives has ended so.
LEAST_PREVENTIVE_SHARE = 0.2


def recompute_type(type_id: int, now: datetime) -> None:
    fleet = load_fleet(type_id, now=now)
    uptimes = {machine: uptime(evidence.clock) for machine, evidence in fleet.evidence.items()}
    shared = {"simulated": fleet.simulated, "computed_at": now}

    put([TypeEstimate(type_id=type_id, machines=len(uptimes), **_figures(total(uptimes.values())), **shared)])
    table, in_time = fleet.life_table()
    parts = _part_estimates(fleet, table, in_time, shared)
    machines = [_machine_estimate(machine, fleet.evidence[machine], spent, now) for machine, spent in uptimes.items()]
    for estimate, ages in zip(machines, _ages(fleet, table.lives, parts), strict=True):
        estimate.ages = ages
    put(machines)
    put(parts)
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
    clock, months = evidence.clock, _twelve_months(machine.site.date_at(now), machine.site.zone)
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
        months={name: vars(uptime(clock, clock.time(start), clock.time(end))) for name, start, end in months},
        computed_at=now,
        **_figures(spent),
    )


@lru_cache(maxsize=256)
def _twelve_months(today: date, zone: tzinfo) -> list[tuple[str, datetime, datetime]]:
    this_month = datetime.combine(today.replace(day=1), time.min, zone)
    edges = [this_month + relativedelta(months=offset) for offset in range(-11, 2)]
    return [(f"{start:%Y-%m}", start, end) for start, end in pairwise(edges)]


def _part_estimates(fleet: Fleet, table: LifeTable, in_time: Flags, shared: Any) -> list[PartEstimate]:
    hours = fleet.operating_hours
    failed, replaced = defaultdict[int | None, int](int), defaultdict[int | None, int](int)
    for card in (card for evidence in fleet.evidence.values() for card in evidence.cards):
        failed[card.part_id] += card.quantity
        replaced[card.part_id] += card.quantity * card.replaced
    samples = list(table.pooled(len(fleet.parts), len(fleet.evidence)))
    practice, estimates = _preventive_hours(fleet, table.lives, in_time), []
    for part, usual, sample, fit in zip(fleet.parts, practice, samples, weibull.fit_many(samples), strict=True):
        rate = failure_rate(failed[part.pk], hours * part.slots, part.life_hours)
        estimates.append(
            PartEstimate(
                part_id=part.pk,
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
                preventive_hours=usual,
                **_fit_fields(withhold_if_thin(fit, ENOUGH_FAILURES)),
                **shared,
            )
        )
    return estimates


def _preventive_hours(fleet: Fleet, lives: LifeRows, in_time: Flags) -> list[float | None]:
    """Today's practice for each part: the mean age at which it is replaced in time, if it regularly is."""
    part = lives.position // max(len(fleet.evidence), 1)
    chosen = lives.number * np.append(in_time, False)[lives.event]
    columns = (chosen, chosen * lives.age, lives.number * (lives.event != STILL_RUNNING))
    sums = (np.bincount(part, column, len(fleet.parts)).tolist() for column in columns)
    return [
        hours / count if count and count >= LEAST_PREVENTIVE_SHARE * ended else None
        for count, hours, ended in zip(*sums, strict=True)
    ]


def _ages(fleet: Fleet, lives: LifeRows, estimates: Sequence[PartEstimate]) -> list[dict[int, list[list[float]]]]:
    """For each machine, what `MachineEstimate.ages` holds."""
    found: list[dict[int, list[list[float]]]] = [defaultdict(list) for _ in fleet.evidence]
    part, machine = np.divmod(lives.position, max(len(found), 1))
    ageing = np.array([estimate.pattern in PartEstimate.AGEING for estimate in estimates], dtype=bool)
    wanted = ageing[part] & (lives.event == STILL_RUNNING)
    columns = (column[wanted].tolist() for column in (machine, part, lives.age, lives.number))
    for machine_at, part_at, age, number in zip(*columns, strict=True):
        found[machine_at][estimates[part_at].part_id].append([age, number])
    return found


def _fit_fields(fit: weibull.WeibullFit) -> dict[str, Any]:
    fitted = {name: getattr(fit, name) for name in ("shape", "scale", "shape_lower", "shape_upper", "reason")}
    return fitted | {"fit_failures": fit.failures, "fit_suspensions": fit.suspensions, "pattern": weibull.pattern(fit)}
