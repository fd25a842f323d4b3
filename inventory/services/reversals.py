"""Putting a mistake in the ledger right, together with whatever rests on it."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Conflict, Problem, Refused
from core.models import User
from core.roles import Right
from core.services.records import require_at
from inventory.models import Movement
from inventory.services import purchasing, workshop
from inventory.services.ledger import lock_stores, post, reversal_of


@transaction.atomic
def reverse(*, movement: Movement, reason: str, by: User) -> Movement:
    """Gives the reversal. Raises Conflict for a second one, and Refused if a later balance would be negative."""
    require_at(movement.site_id, by, Right.RUN_SITE)
    if not (reason := reason.strip()):
        raise Refused(Problem("reason", _("Say why it is reversed.")))
    lock_stores([movement.site_id, movement.other_site_id or movement.site_id])
    movement = Movement.objects.get(pk=movement.pk)
    if movement.departure:
        if not by.all_sites and movement.departure.site_id not in by.site_ids:
            raise PermissionDenied(_("Only the sending site reverses a transfer. Transfer the parts back instead."))
        reverse(movement=movement.departure, reason=reason, by=by)
        return Movement.objects.get(reverses=movement)
    if movement.reverses_id:
        raise Conflict(Problem("", _("A reversal is not reversed. Book the movement again.")))
    if movement.reversed:
        raise Conflict(Problem("", _("This movement is already reversed.")))
    reversal = reversal_of(movement, reason)
    try:
        post([reversal], by=by)
    except Refused as refusal:
        raise Refused(*(Problem("", problem.message) for problem in refusal.problems)) from refusal
    if hasattr(movement, "arrival"):
        _take_back(movement.arrival, reason, by)
    if movement.purchase:
        purchasing.undo_receipt(line=movement.purchase, quantity=movement.change, by=by)
    if movement.unit:
        workshop.undo_shelving(unit=movement.unit, by=by)
    return reversal


def _take_back(arrival: Movement, reason: str, by: User) -> None:
    try:
        post([reversal_of(arrival, reason)], by=by)
    except Refused as refusal:
        # The ledger's own message would show the other site's books.
        message = _("%(site)s has used these parts since, so the transfer cannot be reversed.")
        raise Refused(Problem("", message % {"site": arrival.site})) from refusal
