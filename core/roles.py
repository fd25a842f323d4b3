"""Who may write what. Every role reads everything at its sites."""

from enum import Enum, auto

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class Role(models.TextChoices):
    CREW = "crew", pgettext_lazy("role", "Crew")
    CHIEF = "chief", pgettext_lazy("role", "Chief")
    OFFICE = "office", pgettext_lazy("role", "Office")
    MANAGER = "manager", pgettext_lazy("role", "Manager")
    ADMIN = "admin", pgettext_lazy("role", "Admin")


class Right(Enum):
    STUDY = auto()
    REPORT = auto()
    RUN_SITE = auto()
    SET_UP = auto()
    ADMIT = auto()

    def refusal(self, role: str) -> str:
        return _REFUSALS[self] % {"role": Role(role).label.lower()}


_REFUSALS = {
    Right.STUDY: _("The %(role)s role may not save life-data studies."),
    Right.REPORT: _("The %(role)s role may not enter and correct cards, readings and replacements."),
    Right.RUN_SITE: _("The %(role)s role may not keep a site's machines, repairs and stock, and void records."),
    Right.SET_UP: _("The %(role)s role may not keep sites and the fleet's catalogue."),
    Right.ADMIT: _("The %(role)s role may not manage users."),
}

RIGHTS: dict[str, frozenset[Right]] = {
    Role.CREW: frozenset({Right.REPORT}),
    Role.CHIEF: frozenset({Right.STUDY, Right.REPORT, Right.RUN_SITE}),
    Role.OFFICE: frozenset(Right) - {Right.ADMIT},
    Role.MANAGER: frozenset({Right.STUDY}),
    Role.ADMIN: frozenset(Right),
}
