"""Completing a work order: its report becomes downtime, renewals and stock issues, all or none, and only once."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Problem, Refused, refuse_if_any
from core.kept import kept
from core.models import User
from core.roles import Right
from core.services.records import future_problems
from core.services.repeats import add_once
from core.text import moment
from maintenance import signals
from maintenance.models import STANDING, FailureCard, OrderPart, Part, Reading, Repair, Replacement, WorkOrder
from maintenance.models.orders import Action, Status
from maintenance.services import entries
from maintenance.services.orders import lock_order, record_step, require_unfinished, under_order
from maintenance.services.routines import keep_routine_orders
from maintenance.wording import of_another_type, too_few_slots

# Where the report is at fault when one of the entries made from it is refused.
_REPORT_FIELDS = {"restored_at": "ended_at", "read_at": "hours", "replaced_at": "ended_at", "slot": "parts"}


@dataclass(frozen=True)
class Renewal:
    part: Part
    slot: int | None = None  # None for all of them
    action: str = Action.REPLACED

    @property
    def quantity(self) -> int:
        return 1 if self.slot else self.part.slots


@dataclass(frozen=True)
class Report:
    started_at: datetime
    ended_at: datetime
    stopped: bool = False  # A repair of the cycle always stops the machine.
    hours: float | None = None
    labour_hours: float | None = None
    findings: str = ""
    parts: Sequence[Renewal] = ()


@transaction.atomic
def complete(*, order: WorkOrder, by: User, report: Report) -> WorkOrder:
    """The same report again changes nothing. Another report on a completed order raises Conflict."""
    order = lock_order(order, by, Right.REPORT)
    order.started_at, order.ended_at = report.started_at.astimezone(UTC), report.ended_at.astimezone(UTC)
    order.stopped, order.hours = report.stopped or bool(order.level), report.hours
    order.labour_hours, order.findings = report.labour_hours, report.findings
    if order.completed and not order.changed_fields() and _same_parts(order, report.parts):
        return order
    require_unfinished(order)
    refuse_if_any([*_time_problems(order, report), *_part_problems(order, report.parts)])
    try:
        _make_entries(order, report, under_order(by))
    except Refused as refusal:
        problems = (Problem(_REPORT_FIELDS.get(one.field, one.field), one.message) for one in refusal.problems)
        raise Refused(*problems) from refusal
    order.needs_sign_off = order.machine.class_item
    order.status = Status.AWAITING if order.needs_sign_off else Status.CLOSED
    order.finished_at, order.completed_by = timezone.now(), by if by.pk else None
    record_step(order, kept("Completed"), by)
    _book_parts(order, report, by)
    keep_routine_orders(order.machine_id, order.finished_at)
    return order


def _make_entries(order: WorkOrder, report: Report, by: User) -> None:
    renewals, down_on_card = list(report.parts), False
    card = order.card
    if card and not card.voided_at and card.machine_id == order.machine_id:
        renewals = _settle_card(card, report, by)
        down_on_card = card.effect == FailureCard.Effect.STOPPED and report.started_at < (card.restored_at or card.at)
    here = {"site": order.site, "machine": order.machine}
    at = report.ended_at
    if order.level or (order.stopped and not down_on_card):
        order.repair, at = _record_stop(order, report, by), report.started_at
    if report.hours is not None and (order.repair is None or order.repair.hours != report.hours):
        add_once(Reading(**here, read_at=at, hours=report.hours), by=by, save=entries.save_readings)
    if renewals:
        replacements = [Replacement(**here, replaced_at=at, part=one.part, slot=one.slot) for one in renewals]
        entries.save_replacements(records=replacements, by=by)


def _record_stop(order: WorkOrder, report: Report, by: User) -> Repair:
    """Orders done in one stop share its repair. One with no level is downtime, and restarts no counter."""
    stop = {"machine": order.machine, "level": order.level, "started_at": report.started_at}
    repair = Repair.objects.filter(STANDING, **stop).first() or Repair(site=order.site, **stop)
    repair.ended_at = max(report.ended_at, repair.ended_at or report.ended_at)
    if repair.hours is None:
        repair.hours = report.hours
    entries.save_repairs(records=[repair], by=by)
    return repair


def _settle_card(card: FailureCard, report: Report, by: User) -> list[Renewal]:
    """Restore the card, and give the renewals that it does not itself stand for."""
    card.restored_at = card.restored_at or report.ended_at
    own = [one for one in report.parts if one.part == card.part]
    others = [one for one in report.parts if one.part != card.part]
    if own:
        others += _beyond_card(card, own)
    entries.store_cards([card], by)
    return others


def _beyond_card(card: FailureCard, own: Sequence[Renewal]) -> list[Renewal]:
    """The card is the renewal of the slots that failed, so only the part's other slots are left."""
    part = own[0].part
    slots = {one.slot for one in own if one.slot} or set(range(1, part.slots + 1))
    if card.quantity >= part.slots:
        failed = slots
    elif card.slot:
        failed = set(range(card.slot, card.slot + card.quantity))
    elif len(slots) <= card.quantity:
        failed = slots
        card.slot = min(slots) if card.quantity == 1 else None
    elif len(slots) == part.slots:
        return [Renewal(part)]  # Whichever failed, every slot is new from now on.
    else:
        message = _("First say on the card which slot of %(part)s failed.") % {"part": part.code}
        raise Refused(Problem("parts", message))
    card.replaced = card.replaced or bool(slots & failed)
    return [Renewal(part, slot) for slot in sorted(slots - failed)]


def _book_parts(order: WorkOrder, report: Report, by: User) -> None:
    OrderPart.objects.bulk_create(
        OrderPart(order=order, part=one.part, slot=one.slot, quantity=one.quantity, action=one.action)
        for one in report.parts
    )
    used: Counter[Part] = Counter()
    for one in report.parts:
        if one.action == Action.REPLACED:
            used[one.part] += one.quantity
    signals.parts_used.send(WorkOrder, site=order.site, used=list(used.items()), at=report.ended_at, by=by, order=order)


def _same_parts(order: WorkOrder, parts: Sequence[Renewal]) -> bool:
    stored = order.parts.exclude(action="").values_list("part", "slot", "action")
    return set(stored) == {(one.part.pk, one.slot, one.action) for one in parts}


def _time_problems(order: WorkOrder, report: Report) -> Iterator[Problem]:
    machine, zone = order.machine, order.site.zone
    if report.ended_at.timestamp() < report.started_at.timestamp():
        yield Problem("ended_at", _("This is before the start, %(time)s.") % {"time": moment(report.started_at, zone)})
    if report.started_at < machine.in_service:
        yield Problem("started_at", _("This is before %(machine)s entered service.") % {"machine": machine.code})
    if order.card and not order.card.voided_at and report.ended_at < order.card.failed_at:
        message = _("This is before the failure, %(time)s.") % {"time": moment(order.card.failed_at, zone)}
        yield Problem("ended_at", message)
    yield from future_problems(order, "started_at", "ended_at")


def _part_problems(order: WorkOrder, parts: Sequence[Renewal]) -> Iterator[Problem]:
    named = defaultdict(list)
    for one in parts:
        named[one.part].append(one.slot)
    for part, slots in named.items():
        if part.type_id != order.machine.type_id:
            yield Problem("parts", of_another_type(part.code))
        elif any(slot is not None and not 1 <= slot <= part.slots for slot in slots):
            yield Problem("parts", too_few_slots(part.code, part.slots))
        elif len(slots) > len(set(slots)) or (None in slots and len(slots) > 1):
            yield Problem("parts", _("A slot of %(part)s is listed twice.") % {"part": part.code})
