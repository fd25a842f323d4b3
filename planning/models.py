"""Stored results. Only the recompute writes them."""

from django.db import models

from core.models import Site
from maintenance.models import Level, Machine, Part


class Basis(models.TextChoices):
    FITTED = "fitted", "Fitted to the cards"
    CATALOGUE = "catalogue", "Catalogue life"
    FAILURE = "failure", "Run to failure"


class PartAdvice(models.Model):
    """The age at which the plan replaces a part."""

    site_path = "part__type__machines__site"
    pooled = True

    part = models.OneToOneField(Part, primary_key=True, on_delete=models.CASCADE, related_name="advice")
    interval_hours = models.FloatField(null=True, help_text="Null: run to failure.")
    basis = models.CharField(max_length=10, choices=Basis)
    reason = models.TextField()
    practice_hours = models.FloatField(null=True, help_text="The age at which it is replaced today; null: at failure.")

    # Only where the cards show how it ages and both costs are known.
    planned_cost = models.FloatField(null=True)
    failure_cost = models.FloatField(null=True)
    best_age_hours = models.FloatField(null=True, help_text="The age of least cost an hour, not rounded or limited.")
    unused_life_hours = models.FloatField(null=True, help_text="The optimum of the unused-life model.")
    cost_rate = models.FloatField(null=True, help_text="For one part, an hour, at the advised interval.")
    practice_cost_rate = models.FloatField(null=True)
    yearly_saving = models.FloatField(null=True, help_text="Against today's practice, on all machines of the type.")

    simulated = models.BooleanField(help_text="Some of the evidence comes from a simulated site.")
    computed_at = models.DateTimeField()

    class Meta:
        ordering = ["part__type__code", "part__position"]

    def __str__(self) -> str:
        return f"Advice for {self.part}"


class Planned(models.Model):
    site_path = "site"

    site = models.ForeignKey(Site, on_delete=models.CASCADE, related_name="+")
    machine = models.ForeignKey(Machine, on_delete=models.CASCADE, related_name="+")
    start = models.DateField(help_text="The site's date.")
    overdue = models.BooleanField()
    computed_at = models.DateTimeField()

    class Meta:
        abstract = True


class PlannedStop(Planned):
    """A stop of the repair plan. An overdue one keeps the date on which it fell due."""

    level = models.CharField(max_length=3, choices=Level)
    due_hours = models.FloatField(help_text="The machine's running hours since new, by then.")
    by_hours = models.BooleanField(help_text="The hours bring it due, not the calendar.")
    downtime_days = models.FloatField()
    missed = models.PositiveIntegerField(help_text="How many due stops an overdue one stands for.")
    stale_reading = models.BooleanField(help_text="The date rests on an old reading of the meter.")
    parts = models.PositiveIntegerField(help_text="How many kinds of part are replaced at it.")

    class Meta:
        ordering = ["start", "site__code", "machine__code"]

    def __str__(self) -> str:
        return f"{self.level} of {self.machine} on {self.start}"


class PlannedReplacement(Planned):
    """Parts to replace, at a planned stop or in a job of their own."""

    part = models.ForeignKey(Part, on_delete=models.CASCADE, related_name="+")
    quantity = models.PositiveIntegerField()
    level = models.CharField(max_length=3, choices=Level, blank=True, help_text="The stop's; empty for its own job.")
    due = models.DateField(help_text="When it reaches its interval.")
    interval_hours = models.FloatField()
    basis = models.CharField(max_length=10, choices=Basis)

    class Meta:
        ordering = ["start", "site__code", "machine__code", "part__position", "pk"]

    def __str__(self) -> str:
        return f"{self.part} of {self.machine} on {self.start}"
