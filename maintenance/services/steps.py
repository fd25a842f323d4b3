"""The steps of a work order, apart from completing it. A step that is sent twice is taken once."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Conflict, Problem, Refused, refuse_if_any
from core.kept import kept
from core.language import retell
from core.models import Site, User
from core.roles import RIGHTS, Right, Role
from core.text import day
from maintenance.models import OrderOperation, WorkOrder
from maintenance.models.orders import Status
from maintenance.services.orders import lock_order, order_of, record_step, require_unfinished
from maintenance.services.routines import keep_routine_orders, why_lapsed


@dataclass(frozen=True)
class Tick:
    """What to change of one operation. None leaves a value as it is."""

    number: int
    done: bool | None = None
    finding: str | None = None


def hands_at(site: Site) -> QuerySet[User]:
    """Those who may be given work at a site."""
    roles = [role for role, rights in RIGHTS.items() if Right.REPORT in rights]
    people = User.objects.filter(Q(all_sites=True) | Q(sites=site), is_active=True, role__in=roles)
    return people.distinct().order_by("username")


def may_sign_off(user: User) -> bool:
    return user.role in (Role.CHIEF, Role.ADMIN)


@transaction.atomic
def assign(*, order: WorkOrder, by: User, assignee: str) -> WorkOrder:
    """`assignee` is a user name, or empty for nobody."""
    order = lock_order(order, by, Right.RUN_SITE)
    require_unfinished(order)
    order.assignee = hands_at(order.site).filter(username=assignee).first()
    if assignee and order.assignee is None:
        message = _("There is no user “%(user)s” who can work at %(site)s.") % {"user": assignee, "site": order.site}
        raise Refused(Problem("assignee", message))
    return record_step(order, kept("Assigned to {user}", user=assignee) if assignee else kept("Assigned to nobody"), by)


@transaction.atomic
def start(*, order: WorkOrder, by: User) -> WorkOrder:
    order = lock_order(order, by, Right.REPORT)
    require_unfinished(order)
    order.status, order.started_at = Status.STARTED, order.started_at or timezone.now()
    return record_step(order, kept("Started"), by)


@transaction.atomic
def tick(*, order: WorkOrder, by: User, operations: Sequence[Tick]) -> WorkOrder:
    """Tick operations or write findings on them, which starts the order."""
    order = lock_order(order, by, Right.REPORT)
    require_unfinished(order)
    lines = {line.number: line for line in order.operations.all()}
    unknown = [one.number for one in operations if one.number not in lines]
    message = _("%(order)s has no operation %(number)s.")
    refuse_if_any(Problem("operations", message % {"order": order.number, "number": number}) for number in unknown)
    changed = []
    for one in operations:
        line = lines[one.number]
        wanted = (line.done if one.done is None else one.done, line.finding if one.finding is None else one.finding)
        if wanted != (line.done, line.finding):
            line.done, line.finding = wanted
            line.ticked_by, line.ticked_at = by if by.pk else None, timezone.now()
            changed.append(line)
    OrderOperation.objects.bulk_update(changed, ["done", "finding", "ticked_by", "ticked_at"], batch_size=100)
    return start(order=order, by=by) if changed else order


@transaction.atomic
def postpone(*, order: WorkOrder, by: User, due: date, reason: str) -> WorkOrder:
    order = lock_order(order, by, Right.RUN_SITE)
    require_unfinished(order)
    reason = _stated(reason, _("Say why it is postponed."))
    if (due, reason) == (order.due, order.reason):
        return order
    if due <= order.due or due < order.site.date_at(timezone.now()):
        raise Refused(Problem("due", _("Choose a day after %(day)s that has not passed.") % {"day": day(order.due)}))
    account = kept("Postponed from {day_from} to {day_to}: {reason}", day_from=order.due, day_to=due, reason=reason)
    order.postponed_from, order.due, order.reason = order.postponed_from or order.due, due, reason
    return record_step(order, account, by)


@transaction.atomic
def sign_off(*, order: WorkOrder, by: User) -> WorkOrder:
    if not may_sign_off(by):
        raise PermissionDenied(_("Only the chief signs off an order."))
    order = lock_order(order, by, Right.RUN_SITE)
    if not order.completed:
        raise Conflict(Problem("status", _("Only a completed order can be signed off.")))
    if order.signed_at is None:
        order.status, order.signed_at, order.signed_by = Status.CLOSED, timezone.now(), by if by.pk else None
    return record_step(order, kept("Signed off"), by)


@transaction.atomic
def cancel(*, order: WorkOrder, by: User, reason: str) -> WorkOrder:
    """An order of a routine is followed by the next occurrence."""
    order = lock_order(order, by, Right.RUN_SITE)
    if order.status == Status.CANCELLED:
        return order
    require_unfinished(order)
    order.reason = _stated(reason, _("Say why it is cancelled."))
    order.status, order.finished_at = Status.CANCELLED, timezone.now()
    record_step(order, kept("Cancelled: {reason}", reason=order.reason), by)
    keep_routine_orders(order.machine_id, order.finished_at)
    return order


@transaction.atomic
def reopen(*, order: WorkOrder, by: User) -> WorkOrder:
    order = lock_order(order, by, Right.RUN_SITE)
    if order.unfinished:
        return order
    if order.completed:
        raise Conflict(Problem("status", _("Only a cancelled order can be reopened.")))
    if order.card and (other := order_of(order.card)):
        raise Conflict(Problem("status", _("Its card now has %(order)s.") % {"order": other.number}))
    _take_back_successor(order)
    order.status = Status.STARTED if order.started_at else Status.OPEN
    order.reason, order.finished_at = "", None
    record_step(order, kept("Reopened"), by)
    keep_routine_orders(order.machine_id, timezone.now())
    return order


def _take_back_successor(order: WorkOrder) -> None:
    if order.routine is None:
        return
    if reason := why_lapsed(order.routine, order.machine, timezone.now()):
        raise Conflict(Problem("status", retell(reason)))
    later = order.machine.orders.filter(routine=order.routine, pk__gt=order.pk)
    if touched := later.exclude(status=Status.OPEN).first():
        raise Conflict(Problem("status", _("The routine has moved on to %(order)s.") % {"order": touched.number}))
    later.delete()


def _stated(reason: str, request: str) -> str:
    if not reason.strip():
        raise Refused(Problem("reason", request))
    return reason.strip()
