"""The pages that book a movement or reverse one."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.errors import Conflict
from core.pages.views import form_page, posted, submit
from core.roles import Right
from core.scoping import user_of, visible
from core.services.records import require
from inventory.ledger.forms import MoveForm, ReverseForm, WhereForm
from inventory.ledger.resources import MOVEMENTS
from inventory.models import StockLine
from inventory.models.ledger import Kind
from inventory.services import moves, reversals
from maintenance.forms import new_ref

# The verb, what is said once it is done, and a hint on its form.
VERBS = {
    Kind.ISSUE: (
        pgettext_lazy("stock verb", "Issue"),
        _("Issued."),
        _("Failure cards and work orders draw their own parts. Issue here what they do not."),
    ),
    Kind.RETURN: (pgettext_lazy("stock verb", "Return"), _("Returned."), _("For what was issued and not used.")),
    Kind.RECEIVE: (
        pgettext_lazy("stock verb", "Receive"),
        _("Received."),
        _("For goods without a purchase order. Receive the others on their order."),
    ),
    Kind.TRANSFER: (
        pgettext_lazy("stock verb", "Transfer"),
        _("Transferred."),
        _("It is booked out here and in at the other site at once."),
    ),
    Kind.COUNT: (
        pgettext_lazy("stock verb", "Count"),
        _("Counted."),
        _("Give what is on the shelf. The ledger gets the difference."),
    ),
    Kind.SCRAP: (
        pgettext_lazy("stock verb", "Scrap"),
        _("Scrapped."),
        _("For what is damaged or out of date. It does not count as demand."),
    ),
}


@form_page
def move_page(request: HttpRequest, kind: Kind) -> HttpResponse:
    user = user_of(request)
    verb, done, hint = VERBS[kind]
    require(user, moves.RIGHT_TO[kind])
    where, back = WhereForm(user, request.GET), reverse("stockline-list")
    if not where.is_valid():
        return render(request, "core/pick.html", {"form": where, "title": verb, "back": back, "by_get": True})
    site, item = where.cleaned_data["site"], where.cleaned_data["item"]
    line = visible(StockLine, user).filter(site=site, item=item).first()
    form = MoveForm(kind, site, item, posted(request))

    def book() -> StockLine:
        given = {"kind": kind, "site": site, "item": item, "by": user} | form.cleaned_data
        try:
            return moves.move(**given)[0].line
        except Conflict:
            # The form was reached again with the Back button and filled in anew.
            return moves.move(**given | {"ref": new_ref()})[0].line

    return submit(
        request,
        form,
        book,
        done=done,
        template="inventory/ledger/move.html",
        title=f"{verb}: {line or StockLine(site=site, item=item)}",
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
    return submit(
        request,
        form,
        lambda: reversals.reverse(movement=movement, by=user, **form.cleaned_data).line,
        done=_("Reversed."),
        title=_("Reverse the %(movement)s: %(line)s") % {"movement": movement, "line": movement.line},
        verb=pgettext_lazy("stock verb", "Reverse"),
        back=movement.line.get_absolute_url(),
    )
