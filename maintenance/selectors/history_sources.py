"""The kinds of record in a machine's history, and each one in words. Another kind needs one more `Source`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext_lazy
from django_stubs_ext import StrOrPromise

from core.text import exact, moment
from maintenance.models import FailureCard, Reading, Repair, Replacement, WearMeasurement, WorkOrder
from maintenance.wording import in_slot


@dataclass(frozen=True)
class Source:
    """`model` is a record with a `site`, a `machine` and a history. Its `hours`, if it has them, are the meter."""

    kind: str  # in addresses and exports
    label: StrOrPromise
    alone: StrOrPromise  # how an extract of only this kind is described
    tally: StrOrPromise  # takes a `count`
    model: Any
    time_name: str
    describe: Callable[[Any], str]
    related: tuple[str, ...] = ()  # every other relation that is shown, so that none costs a query a row
    only: Q = field(default_factory=Q)


def _sentences(*texts: str) -> str:
    return " ".join(text if text.endswith((".", "!", "?")) else f"{text}." for text in texts if text)


def _repair(repair: Repair) -> str:
    ended = _("Ended %(time)s") % {"time": moment(repair.ended_at, repair.site.zone)}
    return _sentences(repair.get_level_display(), ended if repair.ended_at else _("No end is recorded"))


def _card(card: FailureCard) -> str:
    return _sentences(
        _failed_part(card),
        card.get_effect_display(),
        _("Restored %(time)s") % {"time": moment(card.restored_at, card.site.zone)} if card.restored_at else "",
        _("Still down") if card.still_down else "",
        _("Defect: %(defect)s") % {"defect": card.defect_code} if card.defect_code else "",
        card.cause and _("Cause: %(cause)s") % {"cause": card.cause},
        card.note,
    )


def _failed_part(card: FailureCard) -> str:
    if card.part is None:
        return _("No part named")
    part = in_slot(card.part, card.slot) if card.slot else str(card.part)
    if card.quantity > 1:
        part = _("%(part)s, %(quantity)s failed") % {"part": part, "quantity": card.quantity}
    return (_("%(part)s: replaced") if card.replaced else _("%(part)s: repaired in place")) % {"part": part}


def _replacement(entry: Replacement) -> str:
    part, slots = str(entry.part), entry.part.slots
    if slots > 1:
        part = (
            in_slot(part, entry.slot) if entry.slot else _("%(part)s, all %(slots)s") % {"part": part, "slots": slots}
        )
    return _sentences(_("%(part)s: replaced before it failed") % {"part": part})


def _measurement(entry: WearMeasurement) -> str:
    limit = entry.limit
    part = in_slot(limit.part, entry.slot) if limit.part.slots > 1 else limit.part
    ends = _("new %(new)s, limit %(limit)s") % {"new": exact(limit.new_value, 4), "limit": exact(limit.limit_value, 4)}
    past = (entry.value - limit.limit_value) * (limit.limit_value - limit.new_value) >= 0
    return _sentences(
        f"{part}: {limit.measure} {limit.with_unit(entry.value)} ({ends})",
        _("Past the limit") if past else "",
        entry.note,
    )


def _meter_change(reading: Reading) -> str:
    figures = {"old": exact(reading.hours), "new": exact(reading.new_meter_hours)}
    return _("The old meter stopped at %(old)s h; the new one starts at %(new)s h.") % figures


def _order(order: WorkOrder) -> str:
    signed = _("Not signed off yet") if order.needs_sign_off else ""
    if order.signed_at:
        signature = {"user": order.signed_by, "time": moment(order.signed_at, order.site.zone)}
        signed = _("Signed off by %(user)s on %(time)s") % signature
    completed = _("Completed by %(user)s") % {"user": order.completed_by or _("command line")}
    return _sentences(str(order), completed, order.findings, signed)


SOURCES = [
    Source(
        "work order",
        gettext_lazy("Work order"),
        gettext_lazy("work orders only"),
        ngettext_lazy("%(count)s work order", "%(count)s work orders", "count"),
        WorkOrder,
        "ended_at",
        _order,
        ("completed_by", "signed_by"),
        Q(ended_at__isnull=False),
    ),
    Source(
        "repair",
        gettext_lazy("Repair"),
        gettext_lazy("repairs only"),
        ngettext_lazy("%(count)s repair", "%(count)s repairs", "count"),
        Repair,
        "started_at",
        _repair,
    ),
    Source(
        "failure card",
        gettext_lazy("Failure card"),
        gettext_lazy("failure cards only"),
        ngettext_lazy("%(count)s failure card", "%(count)s failure cards", "count"),
        FailureCard,
        "failed_at",
        _card,
        ("part", "defect_code"),
    ),
    Source(
        "measurement",
        gettext_lazy("Measurement"),
        gettext_lazy("measurements only"),
        ngettext_lazy("%(count)s measurement", "%(count)s measurements", "count"),
        WearMeasurement,
        "measured_at",
        _measurement,
        ("limit__part",),
    ),
    Source(
        "replacement",
        gettext_lazy("Replacement"),
        gettext_lazy("replacements only"),
        ngettext_lazy("%(count)s replacement", "%(count)s replacements", "count"),
        Replacement,
        "replaced_at",
        _replacement,
        ("part",),
    ),
    Source(
        "meter change",
        gettext_lazy("Meter change"),
        gettext_lazy("meter changes only"),
        ngettext_lazy("%(count)s meter change", "%(count)s meter changes", "count"),
        Reading,
        "read_at",
        _meter_change,
        only=Q(new_meter_hours__isnull=False),
    ),
]
BY_KIND = {source.kind: source for source in SOURCES}
