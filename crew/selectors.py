"""What the crew needs to know at the machine."""

from datetime import timedelta

from django.db.models import Q, QuerySet

from core.models import User
from core.scoping import visible
from inventory.models import StockLine
from maintenance.models import FailureCard
from maintenance.selectors.entries import cards

TWIN_WITHIN = timedelta(hours=12)


def likely_twins(card: FailureCard, user: User) -> QuerySet[FailureCard]:
    """Cards that may tell of the same failure: near in time or both still open, and naming no other part or slot.

    static/crew/site.js applies the same rule on the device, before a card is sent.
    """
    near = Q(failed_at__range=(card.failed_at - TWIN_WITHIN, card.failed_at + TWIN_WITHIN))
    found = cards(user, machine=card.machine_id).filter(near | Q(still_down=True) if card.still_down else near)
    for name, own in (("part", card.part_id), ("slot", card.slot)):
        found = found.filter(Q(**{name: own}) | Q(**{name: None})) if own else found
    return found.exclude(pk=card.pk)


def spare_for(card: FailureCard, user: User) -> StockLine | None:
    lines = visible(StockLine, user).filter(site=card.site_id).select_related("item")
    return lines.filter(item__code=card.part.item).first() if card.part else None
