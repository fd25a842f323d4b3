"""What the pages of removed units show, and the pages of their steps."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.models import User
from core.pages.views import Context, form_page, posted, submit
from core.scoping import user_of
from core.services.records import require
from inventory import wording
from inventory.ledger.resources import MOVEMENTS
from inventory.models import RemovedUnit
from inventory.selectors.workshop import pools
from inventory.services import workshop
from inventory.views import Step
from inventory.workshop.forms import ScrapForm, SendForm, ShelveForm
from inventory.workshop.resources import UNITS

STEPS = {
    "send": Step(_("Send to the workshop"), _("It is in the workshop."), workshop.send, SendForm),
    "shelve": Step(_("Put back on the shelf"), _("It is back on the shelf."), workshop.shelve, ShelveForm),
    "scrap": Step(pgettext_lazy("stock verb", "Scrap"), _("Scrapped."), workshop.scrap, ScrapForm),
    "reopen": Step(_("Reopen"), _("Reopened."), workshop.reopen),
}


def list_context(user: User, rows: QuerySet[RemovedUnit]) -> Context:
    return {"pools": pools(rows)}


def unit_context(user: User, unit: RemovedUnit) -> Context:
    turnaround = "" if unit.turnaround_days is None else wording.days(unit.turnaround_days)
    return {"movements": MOVEMENTS.rows(user).filter(unit=unit), "turnaround": turnaround}


@form_page
def unit_step_page(request: HttpRequest, pk: int, step: Step) -> HttpResponse:
    user = user_of(request)
    unit = get_object_or_404(UNITS.rows(user), pk=pk)
    require(user, step.right)
    form = step.form(posted(request))
    return submit(
        request,
        form,
        lambda: step.take(unit=unit, by=user, **form.cleaned_data),
        done=step.done,
        title=f"{step.verb}: {unit}",
        verb=step.verb,
        back=unit.get_absolute_url(),
    )
