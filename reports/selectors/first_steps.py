"""The way from an empty installation to its first repair plan."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.models import Site, User
from core.roles import Right
from core.scoping import visible
from core.services.records import may_add
from maintenance.models import STANDING, CycleLevel, FailureCard, Machine, MachineType, Part, Reading
from planning.models import ApprovedPlan, PlannedReplacement, PlannedStop

# Each kind of record, with its step, why it is wanted, and the kind that must exist first.
_RECORDS: list[tuple[Any, StrOrPromise, StrOrPromise, tuple[Any, ...]]] = [
    (Site, _("Add a site"), _("A vessel or a plant, with its time zone."), ()),
    (MachineType, _("Add a machine type"), _("Sister machines share one, and so pool their evidence."), ()),
    (Part, _("List its parts"), _("A part with a catalogue life goes into the plan at once."), (MachineType,)),
    (CycleLevel, _("Set its repair cycle"), _("How often RT, RC1, RC2 and RK fall due."), (MachineType,)),
    (Machine, _("Add a machine"), _("One of that type, at the site."), (Site, MachineType)),
    (Reading, _("Read its hour meter"), _("Until then, the plan goes by its usual hours a day."), (Machine,)),
    (FailureCard, _("Enter past failures"), _("If it has had any. Each card sharpens the estimates."), (Machine,)),
]
_WHO = {Right.SET_UP: _("The office does this."), Right.RUN_SITE: _("The chief or the office does this.")}


@dataclass(frozen=True)
class Step:
    title: StrOrPromise
    why: StrOrPromise
    done: bool
    url: str  # empty if the user cannot take it, or cannot yet
    who: StrOrPromise = ""  # if it is someone else's


def first_steps(user: User) -> list[Step]:
    """Empty once there is a plan: an approved one, or a draft with every other step taken."""
    if visible(ApprovedPlan, user).exists():
        return []
    drafted = visible(PlannedStop, user).exists() or visible(PlannedReplacement, user).exists()
    entered = {model: visible(model, user).filter(STANDING).exists() for model in (Reading, FailureCard)}
    if drafted and all(entered.values()):
        return []
    done = {model: entered[model] if model in entered else visible(model, user).exists() for model, *_ in _RECORDS}
    steps = []
    for model, title, why, needs in _RECORDS:
        own = may_add(model, user)
        url = reverse(f"{model._meta.model_name}-add") if own and all(done[need] for need in needs) else ""
        who = "" if own or done[model] else _WHO.get(model.write_right, _("The crew does this."))
        steps.append(Step(title, why, done[model], url, who))
    return [*steps, _plan_step(user, drafted)]


def _plan_step(user: User, drafted: bool) -> Step:
    why = _("The draft is ready.") if drafted else _("The draft follows by itself from the steps above.")
    who = "" if user.may(Right.SET_UP) else _WHO[Right.SET_UP]
    return Step(_("Check and approve the plan"), why, False, reverse("site-plans") if drafted else "", who)
