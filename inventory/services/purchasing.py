"""The steps of a purchase order, from approval to its last receipt. A step that is sent twice is taken once."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Conflict, Problem, Refused, refuse_if_any
from core.kept import kept
from core.models import User
from core.recompute.queue import mark_stale
from core.roles import Right
from core.services.records import BATCH, require_at, store
from core.text import day, exact
from inventory.models import Movement, PurchaseLine, PurchaseOrder
from inventory.models.ledger import Kind
from inventory.models.purchasing import PurchaseStatus
from inventory.services.ledger import entry, lines_for, lock_stores, placed, post
from inventory.services.moves import REF_TAKEN, fraction_fault, quantity_fault, repeats
from inventory.services.store import TARGETS


@transaction.atomic
def approve(*, order: PurchaseOrder, by: User, now: datetime | None = None) -> PurchaseOrder:
    """From here on its lines count as on order, and cannot be changed."""
    order = _lock(order, by, Right.SET_UP)
    if order.status == PurchaseStatus.APPROVED:
        return order
    _require(order, order.draft, _("%(order)s cannot be approved now: its status is “%(status)s”."))
    if order.supplier_id is None:
        raise Refused(Problem("supplier", _("Choose the order's supplier first.")))
    if not order.lines.exists():
        raise Refused(Problem("lines", _("Add a line first.")))
    order.status = PurchaseStatus.APPROVED
    order.approved_at, order.approved_by = now or timezone.now(), by if by.pk else None
    return _record(order, kept("Approved"), by)


@transaction.atomic
def send(*, order: PurchaseOrder, by: User, at: datetime | None = None) -> PurchaseOrder:
    """Say that the supplier has the order. Lead times run from here."""
    order = _lock(order, by, Right.RUN_SITE)
    at = placed(at, order.site, "at")
    if order.status == PurchaseStatus.SENT and at in (None, order.sent_at):
        return order
    _require(
        order, order.status == PurchaseStatus.APPROVED, _("%(order)s cannot be sent now: its status is “%(status)s”.")
    )
    refuse_if_any(_early_problems(order, at))
    order.status, order.sent_at = PurchaseStatus.SENT, at or timezone.now()
    return _record(order, kept("Sent"), by)


@transaction.atomic
def receive(
    *,
    order: PurchaseOrder,
    by: User,
    quantities: Mapping[str, Decimal] | None = None,
    at: datetime | None = None,
    ref: str = "",
    note: str = "",
) -> PurchaseOrder:
    """Book a delivery into the ledger. `quantities` is by item code; None is all that is outstanding.

    The same `ref` and content again adds nothing.
    """
    order = _lock(order, by, Right.RUN_SITE)
    at = placed(at, order.site, "at")
    lines = {line.item.code: line for line in order.lines.select_related("item")}
    booked = list(Movement.objects.filter(site=order.site, ref=ref).select_related("purchase__item")) if ref else []
    if quantities is None:
        again = {one.purchase.item.code: one.change for one in booked if one.purchase}
        quantities = again or {code: line.outstanding for code, line in lines.items() if line.outstanding}
    refuse_if_any(_line_problems(order, lines, quantities))
    arrived = {lines[code]: quantity for code, quantity in quantities.items() if quantity}
    shelves = lines_for(order.site, [line.item for line in arrived])
    receipts = [
        entry(shelves[line.item_id], Kind.RECEIVE, quantity, at, purchase=line, ref=ref, note=note)
        for line, quantity in arrived.items()
    ]
    if booked:
        if not _same_delivery(receipts, booked):
            raise Conflict(REF_TAKEN)
        return order
    _require(order, order.awaited, _("%(order)s cannot be received now: its status is “%(status)s”."))
    refuse_if_any([*_early_problems(order, at), *_excess_problems(arrived)])
    post(receipts, by=by)
    for line, quantity in arrived.items():
        line.received += quantity
    PurchaseLine.objects.bulk_update(arrived, ["received"], BATCH)
    order.status = _delivery_status(order)
    account = kept("Received 1 line") if len(arrived) == 1 else kept("Received {number} lines", number=len(arrived))
    return _record(order, account, by)


def undo_receipt(*, line: PurchaseLine, quantity: Decimal, by: User) -> None:
    """A receipt has been reversed, so the goods are awaited again, unless the order was closed short."""
    line.received -= quantity
    PurchaseLine.objects.bulk_update([line], ["received"])
    order = line.order
    if order.status != PurchaseStatus.CLOSED:
        order.status = _delivery_status(order)
    _record(order, kept("Receipt of {number} × {item} reversed", number=quantity, item=line.item.code), by)


@transaction.atomic
def cancel(*, order: PurchaseOrder, by: User, reason: str) -> PurchaseOrder:
    """Give up an order of which nothing has come."""
    order = _lock(order, by, Right.RUN_SITE)
    if order.status == PurchaseStatus.CANCELLED:
        return order
    allowed = order.status in (PurchaseStatus.DRAFT, PurchaseStatus.APPROVED, PurchaseStatus.SENT)
    _require(order, allowed, _("%(order)s cannot be cancelled now: its status is “%(status)s”."))
    if not reason.strip():
        raise Refused(Problem("reason", _("Say why it is cancelled.")))
    order.status, order.reason = PurchaseStatus.CANCELLED, reason.strip()
    return _record(order, kept("Cancelled: {reason}", reason=order.reason), by)


@transaction.atomic
def close(*, order: PurchaseOrder, by: User, reason: str) -> PurchaseOrder:
    """Stop waiting for the rest of an order that has come in part."""
    order = _lock(order, by, Right.RUN_SITE)
    if order.status == PurchaseStatus.CLOSED:
        return order
    allowed = order.status == PurchaseStatus.PARTIAL
    _require(order, allowed, _("%(order)s cannot be closed short now: its status is “%(status)s”."))
    if not reason.strip():
        raise Refused(Problem("reason", _("Say why it is closed short.")))
    order.status, order.reason = PurchaseStatus.CLOSED, reason.strip()
    return _record(order, kept("Closed short: {reason}", reason=order.reason), by)


def _lock(order: PurchaseOrder, by: User, right: Right) -> PurchaseOrder:
    require_at(order.site_id, by, right)
    lock_stores([order.site_id])
    return PurchaseOrder.objects.select_related("site").get(pk=order.pk)


def _require(order: PurchaseOrder, allowed: bool, refusal: str) -> None:
    if not allowed:
        raise Conflict(Problem("status", refusal % {"order": order.number, "status": order.get_status_display()}))


def _record(order: PurchaseOrder, account: str, by: User) -> PurchaseOrder:
    order._change_reason = account  # type: ignore[attr-defined]
    store([order], by=by)
    mark_stale(TARGETS, [order.site_id])
    return order


def _delivery_status(order: PurchaseOrder) -> str:
    lines = list(order.lines.all())
    if not any(line.received for line in lines):
        return PurchaseStatus.SENT if order.sent_at else PurchaseStatus.APPROVED
    return PurchaseStatus.PARTIAL if any(line.outstanding for line in lines) else PurchaseStatus.RECEIVED


def _same_delivery(receipts: Sequence[Movement], booked: Sequence[Movement]) -> bool:
    stored = {movement.line_id: movement for movement in booked}
    same_lines = stored.keys() == {receipt.line_id for receipt in receipts}
    return same_lines and all(repeats(receipt, stored[receipt.line_id]) for receipt in receipts)


def _early_problems(order: PurchaseOrder, at: datetime | None) -> Iterator[Problem]:
    """By the day, so that a date alone will do for a step on the same day as the one before."""
    previous = order.sent_at or order.approved_at
    if at and previous and order.site.date_at(at) < (first := order.site.date_at(previous)):
        if order.sent_at:
            message = _("This is before the order was sent, on %(day)s.")
        else:
            message = _("This is before the order was approved, on %(day)s.")
        yield Problem("at", message % {"day": day(first)})


def _line_problems(
    order: PurchaseOrder, lines: Mapping[str, PurchaseLine], quantities: Mapping[str, Decimal]
) -> Iterator[Problem]:
    for code, quantity in quantities.items():
        if code not in lines:
            yield Problem("lines", _("%(order)s has no line for “%(item)s”.") % {"order": order.number, "item": code})
        elif fault := quantity_fault(quantity, may_be_zero=True):
            yield Problem("lines", f"{code}: {fault}")
        # An approved line may hold a fraction, if its item had another unit then.
        elif not lines[code].quantity % 1 and (fault := fraction_fault(quantity, lines[code].item)):
            yield Problem("lines", fault)


def _excess_problems(arrived: Mapping[PurchaseLine, Decimal]) -> Iterator[Problem]:
    if not arrived:
        yield Problem("lines", _("Give the quantity that came of at least one line."))
    for line, quantity in arrived.items():
        if quantity > line.outstanding:
            facts = {"item": line.item.code, "left": exact(line.outstanding, 4), "quantity": exact(quantity, 4)}
            yield Problem("lines", _("%(item)s: only %(left)s still to come, not %(quantity)s.") % facts)
