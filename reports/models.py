"""Stored sums, which only the recompute writes, and the note of each digest that was sent."""

from typing import Any

from django.db import models

from core.models import Site, User
from maintenance.models import Level, Machine


def _id_field(help_text: str, **options: Any) -> Any:
    """Not a foreign key: a result must not slow down or hold up a change to what it was made from."""
    return models.BigIntegerField(help_text=help_text, **options)


class MachineResult(models.Model):
    """Read machine by machine, which is how the rows lie on disk: see `Scope.stored`."""

    site_path = "site"

    # There is a row for each record, and PostgreSQL would check their keys one by one.
    site = models.ForeignKey(Site, on_delete=models.CASCADE, related_name="+", db_index=False, db_constraint=False)
    machine = models.ForeignKey(Machine, models.CASCADE, related_name="+", db_index=False, db_constraint=False)

    class Meta:
        abstract = True


class RecordSums(MachineResult):
    """The fields of `Sums` that come from records."""

    planned_stop_hours = models.FloatField()
    failure_stop_hours = models.FloatField()
    failures = models.PositiveIntegerField()
    timed_repairs = models.PositiveIntegerField()
    repair_hours = models.FloatField()
    untimed_repairs = models.PositiveIntegerField()
    corrective_cost = models.FloatField()
    preventive_cost = models.FloatField()
    downtime_cost = models.FloatField()
    unpriced_records = models.PositiveIntegerField()
    unpriced_hours = models.FloatField()

    class Meta:
        abstract = True


class Toll(RecordSums):
    """What one card, repair or replacement took on one of the site's days. No two tolls of a machine overlap."""

    class Kind(models.TextChoices):
        FAILURE = "failure"
        REPAIR = "repair"
        REPLACEMENT = "replacement"

    kind = models.CharField(max_length=12, choices=Kind)
    record = _id_field("The card, repair or replacement.")
    part = _id_field("0 for none.")
    defect = _id_field("0 for none.")
    day = models.DateField()
    opens = models.BooleanField(help_text="The record's own moment, which carries its counts and its cost.")
    starts = models.FloatField(help_text="In hours since 1970.")
    ends = models.FloatField()

    class Meta:
        indexes = [models.Index(fields=["machine", "day"]), models.Index(fields=["day"])]

    def __str__(self) -> str:
        return f"{self.kind} {self.record} on {self.day}"


class MachineMonth(RecordSums):
    """A machine's calendar month. One that is not over yet holds what it will come to if nothing more is entered."""

    month = models.DateField(help_text="Its first day.")
    calendar_hours = models.FloatField()
    operating_hours = models.FloatField()
    course = models.TextField(help_text="Its clock, as `reports.course.Course` writes it.")

    class Meta:
        constraints = [models.UniqueConstraint(name="machine_month", fields=["machine", "month"])]

    def __str__(self) -> str:
        return f"{self.machine} in {self.month:%Y-%m}"


class StopOutcome(MachineResult):
    """What became of a stop of an approved plan."""

    level = models.CharField(max_length=3, choices=Level)
    day = models.DateField(help_text="When it was to start.")
    repair = _id_field("The repair that it became.", null=True)
    days_late = models.IntegerField(null=True)

    class Meta:
        ordering = ["-day", "pk"]
        indexes = [models.Index(fields=["machine", "day"])]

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
