"""Fields that several of the store's records share."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.models import User


def ref_field() -> Any:
    return models.CharField(
        _("reference"), max_length=100, blank=True, help_text=_("The sender's own identifier, unique within the site.")
    )


def person_field(label: StrOrPromise) -> Any:
    return models.ForeignKey(
        User, null=True, editable=False, on_delete=models.PROTECT, related_name="+", verbose_name=label
    )
