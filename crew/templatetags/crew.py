from typing import Any

from django import template

from crew.selectors import likely_twins, spare_for
from maintenance.models import FailureCard

register = template.Library()


@register.inclusion_tag("crew/card_notes.html", takes_context=True)
def card_notes(context: template.Context, card: FailureCard) -> dict[str, Any]:
    """Whether the card may be a duplicate, and whether its spare is on the shelf."""
    user = context["user"]
    return {"card": card, "twins": likely_twins(card, user)[:5], "spare": spare_for(card, user)}
