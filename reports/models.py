"""Stored sums, which only the recompute writes, and the note of each digest that was sent."""

from typing import Any

from django.db import models

from core.models import Site, User
from maintenance.models import Level, Machine


def _owner(model: type[models.Model], **options: Any) -> Any:
    """With no constraint: a result must not hold up a change to what it was made from."""
    return models.ForeignKey(model, models.CASCADE, related_name="+", db_constraint=False, **options)


class Sheet(models.Model):
    """Many rows of one site, packed so that a page can read a whole fleet's. `reports.layouts` has the kinds."""

    site_path = "site"

    site = _owner(Site, db_index=False)
    kind = models.CharField(max_length=30)
    start = models.DateField(help_text="The first day of its month or year.")
    digest = models.BigIntegerField(help_text="Tells whether the rows have changed, without reading them.")
    rows = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(name="one_sheet", fields=["site", "kind", "start"])]
        indexes = [models.Index(fields=["kind", "start"])]

    def __str__(self) -> str:
        return f"{self.kind} of {self.site} from {self.start}"


class StopOutcome(models.Model):
    """What became of a stop of an approved plan."""

    site_path = "site"

    site = _owner(Site)
    machine = _owner(Machine)
    level = models.CharField(max_length=3, choices=Level)
    day = models.DateField(help_text="When it was to start.", db_index=True)
    repair = models.BigIntegerField(help_text="The id of the repair that it became.", null=True)
    days_late = models.IntegerField(null=True)

    class Meta:
        ordering = ["-day", "pk"]

    def __str__(self) -> str:
        return f"{self.level} of {self.machine} on {self.day}"


class Digest(models.Model):
    """One user's digest for one period. Whoever sets `claimed_at` sends it."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    frequency = models.CharField(max_length=10)
    day = models.DateField(help_text="The day after the period that it tells of.")
    claimed_at = models.DateTimeField(null=True)
    attempts = models.PositiveIntegerField(default=0)
    retry_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_digest", fields=["user", "frequency", "day"])]

    def __str__(self) -> str:
        return f"Digest of {self.day} for {self.user}"
