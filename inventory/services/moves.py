"""The verbs that a person books by hand: receive, issue, return, transfer, count and scrap."""

from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Conflict, Problem, Refused
from core.models import Site, User
from core.roles import Right
from core.services.records import require_at
from core.text import exact
from inventory.models import Item, Movement
from inventory.models.ledger import Kind
from inventory.services.ledger import MOST, entry, line_for, lock_stores, placed, post

RIGHT_TO: dict[str, Right] = {
    Kind.ISSUE: Right.REPORT,
    Kind.RETURN: Right.REPORT,
    Kind.RECEIVE: Right.RUN_SITE,
    Kind.TRANSFER: Right.RUN_SITE,
    Kind.COUNT: Right.RUN_SITE,
    Kind.SCRAP: Right.RUN_SITE,
}
REF_TAKEN = Problem("ref", "A movement with other content already has this.")


@transaction.atomic
def move(
    *,
    kind: str,
    site: Site,
    item: Item,
    quantity: Decimal,
    by: User,
    moved_at: datetime | None = None,
    to_site: Site | None = None,
    ref: str = "",
    note: str = "",
) -> tuple[Movement, bool]:
    """Gives the movement at `site`, and whether it is new: the same `ref` and content again adds nothing.

    For a count, `quantity` is what was found. Raises Refused if any balance from `moved_at` on would be negative.
    """
    require_at(site.pk, by, RIGHT_TO[kind])
    if message := quantity_fault(quantity, may_be_zero=kind == Kind.COUNT) or fraction_fault(quantity, item):
        raise Refused(Problem("quantity", message))
    if (kind == Kind.TRANSFER) != (to_site is not None) or to_site == site:
        raise Refused(Problem("to_site", _("A transfer, and nothing else, names another site to send to.")))
    at = placed(moved_at, site, "moved_at")
    lock_stores([site.pk, (to_site or site).pk])
    change = quantity if kind in (Kind.RECEIVE, Kind.RETURN) else -quantity
    counted = quantity if kind == Kind.COUNT else None
    movement = entry(line_for(site, item), kind, change, at, counted=counted, other_site=to_site, ref=ref, note=note)
    if ref and (stored := Movement.objects.filter(site=site, ref=ref).first()):
        if not repeats(movement, stored):
            raise Conflict(REF_TAKEN)
        return stored, False
    post([movement], by=by)
    if to_site:
        arrival = entry(
            line_for(to_site, item), kind, quantity, movement.moved_at, other_site=site, departure=movement, note=note
        )
        post([arrival], by=by)
    return movement, True


def quantity_fault(quantity: Decimal, *, may_be_zero: bool = False) -> str:
    if not quantity.is_finite() or not 0 <= quantity <= MOST or not (quantity or may_be_zero):
        if may_be_zero:
            return _("Must be at least 0 and at most %(most)s.") % {"most": exact(MOST)}
        return _("Must be above 0 and at most %(most)s.") % {"most": exact(MOST)}
    return "" if quantity == round(quantity, 4) else _("Give at most four decimal places.")


def fraction_fault(quantity: Decimal, item: Item) -> str:
    if not item.in_pieces or quantity == quantity.to_integral_value():
        return ""
    return _("%(item)s is counted in pieces. Give a whole number, or give the item another unit.") % {"item": item.code}


def repeats(sent: Movement, stored: Movement) -> bool:
    """Whether `sent`, not yet posted, says what `stored` said. A time a little ahead was booked as the present."""

    def content(movement: Movement) -> tuple[object, ...]:
        links = (movement.line_id, movement.other_site_id, movement.purchase_id)
        return (*links, movement.kind, movement.quantity, movement.note)

    same_time = not sent.moved_at or min(sent.moved_at, stored.recorded_at) == stored.moved_at
    return same_time and content(sent) == content(stored)
