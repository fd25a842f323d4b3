"""The kinds of record in a machine's history, and each one in words. Another kind needs one more `Source`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q

from core.text import exact, moment
from maintenance.models import FailureCard, Reading, Repair, Replacement, WearMeasurement, WorkOrder


@dataclass(frozen=True)
class Source:
    """`model` is a record with a `site`, a `machine` and a history. Its `hours`, if it has them, are the meter."""

    kind: str
    model: Any
    time_name: str
    describe: Callable[[Any], str]
    related: tuple[str, ...] = ()  # every other relation that is shown, so that none costs a query a row
    only: Q = field(default_factory=Q)


def _sentences(*texts: str) -> str:
    return " ".join(text if text.endswith((".", "!", "?")) else f"{text}." for text in texts if text)


def _repair(repair: Repair) -> str:
    ended = f"Ended {moment(repair.ended_at, repair.site.zone)}" if repair.ended_at else "No end is recorded"
    return _sentences(repair.get_level_display(), ended)


def _card(card: FailureCard) -> str:
    part = "No part named"
    if card.part:
        which = (f", slot {card.slot}" if card.slot else "") + (f", {card.quantity} failed" * (card.quantity > 1))
        part = f"{card.part}{which}: {'replaced' if card.replaced else 'repaired in place'}"
    return _sentences(
        part,
        card.get_effect_display(),
        f"Restored {moment(card.restored_at, card.site.zone)}" if card.restored_at else "",
        "Still down" if card.still_down else "",
        f"Defect: {card.defect_code}" if card.defect_code else "",
        card.cause and f"Cause: {card.cause}",
        card.note,
    )


def _replacement(entry: Replacement) -> str:
    which = f", slot {entry.slot}" if entry.slot else f", all {entry.part.slots}"
    return _sentences(f"{entry.part}{which if entry.part.slots > 1 else ''}: replaced before it failed")


def _measurement(entry: WearMeasurement) -> str:
    limit = entry.limit
    slot = f", slot {entry.slot}" if limit.part.slots > 1 else ""
    past = (entry.value - limit.limit_value) * (limit.limit_value - limit.new_value) >= 0
    return _sentences(
        f"{limit.part}{slot}: {limit.measure} {limit.with_unit(entry.value)} "
        f"(new {exact(limit.new_value, 4)}, limit {exact(limit.limit_value, 4)})",
        "Past the limit" if past else "",
        entry.note,
    )


def _meter_change(reading: Reading) -> str:
    return (
        f"The old meter stopped at {exact(reading.hours)} h; the new one starts at {exact(reading.new_meter_hours)} h."
    )


def _order(order: WorkOrder) -> str:
    signed = f"Signed off by {order.signed_by} on {moment(order.signed_at, order.site.zone)}" if order.signed_at else ""
    waiting = "Not signed off yet" if order.needs_sign_off else ""
    return _sentences(
        str(order), f"Completed by {order.completed_by or 'command line'}", order.findings, signed or waiting
    )


SOURCES = [
    Source("work order", WorkOrder, "ended_at", _order, ("completed_by", "signed_by"), Q(ended_at__isnull=False)),
    Source("repair", Repair, "started_at", _repair),
    Source("failure card", FailureCard, "failed_at", _card, ("part", "defect_code")),
    Source("measurement", WearMeasurement, "measured_at", _measurement, ("limit__part",)),
    Source("replacement", Replacement, "replaced_at", _replacement, ("part",)),
    Source("meter change", Reading, "read_at", _meter_change, only=Q(new_meter_hours__isnull=False)),
]
