"""Who may write what. Every role reads everything at its sites."""

from enum import Enum

from django.db import models


class Role(models.TextChoices):
    CREW = "crew"
    CHIEF = "chief"
    OFFICE = "office"
    MANAGER = "manager"
    ADMIN = "admin"


class Right(Enum):
    STUDY = "save life-data studies"
    REPORT = "enter and correct cards, readings and replacements"
    RUN_SITE = "keep a site's machines, repairs and stock, and void records"
    SET_UP = "keep sites and the fleet's catalogue"


RIGHTS: dict[str, frozenset[Right]] = {
    Role.CREW: frozenset({Right.REPORT}),
    Role.CHIEF: frozenset({Right.STUDY, Right.REPORT, Right.RUN_SITE}),
    Role.OFFICE: frozenset(Right),
    Role.MANAGER: frozenset({Right.STUDY}),
    Role.ADMIN: frozenset(Right),
}
