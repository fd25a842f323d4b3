"""Opening and editing work orders, and what every later step on one needs."""

from collections.abc import Iterator, Sequence
from copy import copy
from datetime import date

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from core.errors import Conflict, Problem, refuse_if_any
from core.kept import kept
from core.models import User
from core.roles import Right, Role
from core.scoping import visible
from core.services.records import Saved, require, store
from core.text import exact
from maintenance.models import FailureCard, Machine, Operation, OrderOperation, OrderPart, Part, WorkOrder
from maintenance.models.orders import WHOLE_MACHINE, Status
from maintenance.services.machines import lock_machines
from maintenance.wording import of_another_type


@transaction.atomic
def open_order(
    *,
    machine: Machine,
    by: User,
    title: str,
    due: date,
    level: str = "",
    due_hours: float | None = None,
    parts: Sequence[tuple[Part, int]] = (),
    card: FailureCard | None = None,
) -> WorkOrder:
    """Open an order with its level's checklist, and the parts that it plans to renew. Raises Refused."""
    order = WorkOrder(
        site=machine.site, machine=machine, title=title, due=due, level=level, due_hours=due_hours, card=card
    )
    save_orders(records=[order], by=by)
    refuse_if_any(_planned_problems(machine, parts))
    order.parts.filter(
        part__in=[part for part, _quantity in parts]
    ).delete()  # The card's own part is not planned twice.
    OrderPart.objects.bulk_create(OrderPart(order=order, part=part, quantity=quantity) for part, quantity in parts)
    return order


@transaction.atomic
def order_for_card(*, card: FailureCard, by: User, today: date) -> WorkOrder:
    """The card's order, which is opened if it has none."""
    require(by, Right.RUN_SITE)
    lock_machines([card.machine_id])
    title = kept("Repair: {part}", part=card.part.name)[:200] if card.part else kept("Find and repair the fault")
    return order_of(card) or open_order(machine=card.machine, by=by, title=title, due=today, card=card)


def order_of(card: FailureCard) -> WorkOrder | None:
    return card.orders.exclude(status=Status.CANCELLED).first()


@transaction.atomic
def save_orders(*, records: Sequence[WorkOrder], by: User) -> Saved[WorkOrder]:
    """New orders, and changes to the wording of unfinished ones."""
    lock_machines({order.machine_id for order in records})
    saved = store(records, by=by, check=lambda order: _edit_problems(order) if order.pk else _opening_problems(order))
    OrderOperation.objects.bulk_create(line for order in saved.created for line in _checklist(order))
    OrderPart.objects.bulk_create(
        OrderPart(order=order, part=card.part, quantity=card.quantity, slot=card.slot)
        for order in saved.created
        if (card := order.card) and card.part
    )
    return saved


def lock_order(order: WorkOrder, by: User, right: Right) -> WorkOrder:
    """The order as it stands now, held until the transaction ends.

    The lock is the machine's, which its entries and routines take too, so no two writers can wait for each other.
    """
    require(by, right)
    lock_machines([order.machine_id])
    found = visible(WorkOrder, by).select_related("site", "machine__site").filter(pk=order.pk).first()
    if found is None:
        raise PermissionDenied(_("This is not an order of one of your sites."))
    return found


def require_unfinished(order: WorkOrder) -> None:
    if not order.unfinished:
        messages: dict[str, str] = {
            Status.AWAITING: _("%(order)s is already awaiting sign-off."),
            Status.CLOSED: _("%(order)s is already closed."),
            Status.CANCELLED: _("%(order)s is already cancelled."),
        }
        raise Conflict(Problem("status", messages[order.status] % {"order": order.number}))


def record_step(order: WorkOrder, account: str, by: User) -> WorkOrder:
    """Save a locked order, with `account`, a kept sentence, as the line in its history."""
    order._change_reason = account  # type: ignore[attr-defined]
    store([order], by=under_order(by))
    return order


def under_order(user: User) -> User:
    """The same person at the same sites, with a chief's rights. Never saved.

    An order is the authority for what doing it causes, such as a repair that crew may not enter by hand.
    """
    acting = copy(user)
    acting.role = Role.CHIEF
    return acting


def _checklist(order: WorkOrder) -> list[OrderOperation]:
    mark = order.routine.checklist if order.routine else order.level.lower()
    if not mark:
        return []
    operations = Operation.objects.filter(type=order.machine.type_id, **{mark: True}).select_related("assembly")
    return [
        OrderOperation(order=order, number=one.number, assembly=str(one.assembly or WHOLE_MACHINE), text=one.text)
        for one in operations
    ]


def _opening_problems(order: WorkOrder) -> Iterator[Problem]:
    machine, card = order.machine, order.card
    if machine.site_id != order.site_id:
        yield Problem("machine", _("This machine belongs to another site."), order)
    if machine.retired and not card and not order.routine and order.due > machine.site.date_at(machine.retired):
        yield Problem("due", _("This is after %(machine)s is retired.") % {"machine": machine.code}, order)
    if card and card.machine_id != machine.pk:
        yield Problem("card", _("This card belongs to another machine."), order)
    elif card and card.voided_at:
        yield Problem("card", _("This card is voided."), order)
    elif card and (other := order_of(card)):
        yield Problem("card", _("This card already has %(order)s.") % {"order": other.number}, order)


def _edit_problems(order: WorkOrder) -> Iterator[Problem]:
    if not WorkOrder.objects.get(pk=order.pk).unfinished:
        yield Problem("", _("A completed or cancelled order cannot be changed."), order)
    elif order.due != order.as_loaded["due"]:
        yield Problem("due", _("To move the date, postpone the order and give the reason."), order)


def _planned_problems(machine: Machine, parts: Sequence[tuple[Part, int]]) -> Iterator[Problem]:
    for part, quantity in parts:
        if part.type_id != machine.type_id:
            yield Problem("parts", of_another_type(part.code))
        elif not 1 <= quantity <= part.slots:
            message = ngettext(
                "%(part)s has %(count)s slot, so %(quantity)s cannot be planned.",
                "%(part)s has %(count)s slots, so %(quantity)s cannot be planned.",
                part.slots,
            )
            yield Problem("parts", message % {"part": part.code, "count": exact(part.slots), "quantity": quantity})
