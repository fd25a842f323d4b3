"""Recomputing the stored wear trends."""

from collections.abc import Mapping
from datetime import datetime

from core.kept import kept
from maintenance.clock import Clock
from maintenance.forecast import Forecast, date_of
from maintenance.models import Machine
from reliability.evidence import MachineEvidence
from reliability.models import WearTrend
from reliability.selectors.wear import SlotWear, slot_wear
from reliability.stats.wear import WARNING_SHARE

FURTHEST_HOURS = 100 * 8760
_KEY = ("machine", "limit", "slot")


def store_wear(evidence: Mapping[Machine, MachineEvidence], now: datetime) -> None:
    """A slot keeps its row, so that the address of its page lasts. A retired machine has none."""
    measured = {
        machine: own
        for machine, own in evidence.items()
        if own.clock.logbook.measurements and (machine.retired is None or machine.retired > now)
    }
    forecasts = {m: Forecast(Clock(own.clock.logbook, now, m.site.zone)) for m, own in measured.items()}
    trends = [_trend(wear, measured[wear.machine].clock, forecasts[wear.machine], now) for wear in slot_wear(measured)]
    kept = {(trend.machine_id, trend.limit_id, trend.slot) for trend in trends}
    stored = WearTrend.objects.filter(machine__in=evidence).order_by().values_list("pk", *_KEY)
    if gone := [row[0] for row in stored if row[1:] not in kept]:
        WearTrend.objects.filter(pk__in=gone).delete()
    figures = [field.name for field in WearTrend._meta.fields if field.name not in ("id", *_KEY)]
    WearTrend.objects.bulk_create(trends, 500, update_conflicts=True, unique_fields=_KEY, update_fields=figures)


def _trend(wear: SlotWear, clock: Clock, forecast: Forecast, now: datetime) -> WearTrend:
    state = _state(wear, forecast)
    trend = WearTrend(
        site=wear.machine.site,
        machine=wear.machine,
        limit=wear.limit,
        slot=wear.slot,
        state=state,
        rank=WearTrend.State.values.index(state),
        fitted_hours=wear.fitted_hours,
        points=[[row.pk, clock.hours_of(row), row.value] for row in wear.rows],
        computed_at=now,
    )
    if (line := wear.line) is None:
        trend.reason = kept("The part has been renewed since it was last measured.")
        return trend
    trend.measured_at, trend.value = wear.rows[-1].at, wear.rows[-1].value
    trend.used, trend.limit_hours, trend.reason = line.used, line.limit_hours, line.reason
    trend.change_per_1000_hours = line.rate and 1000 * line.rate * (wear.limit.limit_value - wear.limit.new_value)
    if line.limit_hours is not None:
        time = forecast.time_of(line.limit_hours)
        if time - forecast.clock.present < FURTHEST_HOURS:
            trend.limit_on = date_of(time)
        else:
            trend.reason = kept("At the machine's recent use, the limit is over a hundred years away.")
    return trend


def _state(wear: SlotWear, forecast: Forecast) -> WearTrend.State:
    if wear.line is None:
        return WearTrend.State.RENEWED
    if wear.line.used >= 1:
        return WearTrend.State.PAST
    if wear.line.limit_hours is not None and wear.line.limit_hours <= forecast.hours_at(forecast.clock.present):
        return WearTrend.State.DUE
    return WearTrend.State.WARNING if wear.line.used >= WARNING_SHARE else WearTrend.State.FINE
