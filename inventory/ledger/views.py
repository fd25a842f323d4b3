"""The pages that book a movement or reverse one."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from core.errors import Conflict
from core.roles import Right
from core.scoping import user_of
from core.services.records import require
from inventory.ledger.forms import MoveForm, ReverseForm, WhereForm
from inventory.ledger.resources import MOVEMENTS
from inventory.models import StockLine
from inventory.models.ledger import Kind
from inventory.services import moves, reversals
from inventory.steps import form_page, posted, step_page
from maintenance.forms import new_ref

VERBS = {
    Kind.ISSUE: ("Issued.", "Failure cards and work orders draw their own parts. Issue here what they do not."),
    Kind.RETURN: ("Returned.", "For what was issued and not used."),
    Kind.RECEIVE: ("Received.", "For goods without a purchase order. Receive the others on their order."),
    Kind.TRANSFER: ("Transferred.", "It is booked out here and in at the other site at once."),
    Kind.COUNT: ("Counted.", "Give what is on the shelf. The ledger gets the difference."),
    Kind.SCRAP: ("Scrapped.", "For what is damaged or out of date. It does not count as demand."),
}


@form_page
def move_page(request: HttpRequest, kind: Kind) -> HttpResponse:
    user, verb = user_of(request), kind.value.capitalize()
    require(user, moves.RIGHT_TO[kind])
    where, back = WhereForm(user, request.GET), reverse("stockline-list")
    if not where.is_valid():
        return render(request, "core/pick.html", {"form": where, "title": verb, "back": back, "by_get": True})
    site, item = where.cleaned_data["site"], where.cleaned_data["item"]
    line = StockLine.objects.filter(site=site, item=item).first()
    form = MoveForm(kind, site, item, posted(request))

    def book() -> StockLine:
        given = {"kind": kind, "site": site, "item": item, "by": user} | form.cleaned_data
        try:
            return moves.move(**given)[0].line
        except Conflict:
            # The form was reached again with the Back button and filled in anew.
            return moves.move(**given | {"ref": new_ref()})[0].line

    done, hint = VERBS[kind]
    return step_page(
        request,
        form,
        book,
        done=done,
        template="inventory/ledger/move.html",
        title=f"{verb}: {item} at {site}",
        verb=verb,
        hint=hint,
        line=line,
        back=line.get_absolute_url() if line else back,
    )


@form_page
def reverse_page(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    movement = get_object_or_404(MOVEMENTS.rows(user), pk=pk)
    require(user, Right.RUN_SITE)
    form = ReverseForm(posted(request))
    return step_page(
        request,
        form,
        lambda: reversals.reverse(movement=movement, by=user, **form.cleaned_data).line,
        done="Reversed.",
        title=f"Reverse the {movement}: {movement.line}",
        verb="Reverse",
        back=movement.line.get_absolute_url(),
    )
