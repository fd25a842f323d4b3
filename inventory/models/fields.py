"""Fields that several of the store's records share."""

from typing import Any

from django.db import models

from core.models import User


def ref_field() -> Any:
    return models.CharField(
        "reference", max_length=100, blank=True, help_text="The sender's own identifier, unique within the site."
    )


def person_field(label: str) -> Any:
    return models.ForeignKey(
        User, null=True, editable=False, on_delete=models.PROTECT, related_name="+", verbose_name=label
    )
