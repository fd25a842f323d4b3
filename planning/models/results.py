"""Advice and draft plans, which only the recompute writes; and approved plans, which are frozen copies."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.models import Site
from core.text import day
from maintenance.models import Level, Machine, Part


class Basis(models.TextChoices):
    ADOPTED = "adopted", _("Adopted by the office")
    FITTED = "fitted", _("Fitted to the cards")
    CATALOGUE = "catalogue", _("Catalogue life")
    WEAR = "wear", _("Measured wear")
    FAILURE = "failure", _("Run to failure")


_BASIS_WORDS: dict[str, StrOrPromise] = {
    Basis.ADOPTED: pgettext_lazy("interval from", "adopted"),
    Basis.FITTED: pgettext_lazy("interval from", "fitted"),
    Basis.CATALOGUE: pgettext_lazy("interval from", "catalogue"),
    Basis.WEAR: pgettext_lazy("interval from", "wear"),
    Basis.FAILURE: pgettext_lazy("interval from", "failure"),
}


def basis_word(basis: str) -> str:
    """For a badge or a narrow cell, where the label is too long."""
    return str(_BASIS_WORDS[basis])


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
        return _("Advice for %(part)s") % {"part": self.part}


class Line(models.Model):
    site_path = "site"

    site = models.ForeignKey(Site, on_delete=models.CASCADE, related_name="+")
    machine = models.ForeignKey(Machine, on_delete=models.CASCADE, related_name="+")
    start = models.DateField(help_text="The site's date.")
    due = models.DateField(help_text="When it reaches its interval.")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.machine}, {day(self.start)}"


class StopLine(Line):
    level = models.CharField(max_length=3, choices=Level)
    due_hours = models.FloatField(help_text="The machine's running hours since new, at the start.")
    downtime_days = models.FloatField()
    labour_hours = models.FloatField(null=True)
    cost = models.FloatField(null=True, help_text="The cycle's percentage of the replacement value, without parts.")
    note = models.TextField(help_text="Why it does not start when due.")

    class Meta:
        abstract = True
        ordering = ["start", "site__code", "machine__code", "pk"]


class PartLine(Line):
    part = models.ForeignKey(Part, on_delete=models.CASCADE, related_name="+")
    quantity = models.PositiveIntegerField()
    level = models.CharField(max_length=3, choices=Level, blank=True, help_text="The stop's; empty for its own job.")
    interval_hours = models.FloatField(null=True, help_text="Before the site's safety margin.")
    basis = models.CharField(max_length=10, choices=Basis)

    class Meta:
        abstract = True
        ordering = ["start", "site__code", "machine__code", "part__position", "pk"]


def _fleet_indexes(prefix: str) -> list[models.Index]:
    """For the list of all sites, and for what needs attention."""
    return [
        models.Index(name=f"{prefix}_start", fields=["start"]),
        models.Index(name=f"{prefix}_overdue", fields=["machine"], condition=models.Q(overdue=True)),
    ]


class PlannedStop(StopLine):
    """A stop of the draft plan. An overdue one keeps the date on which it fell due."""

    overdue = models.BooleanField()
    by_hours = models.BooleanField(help_text="The hours bring it due, not the calendar.")
    missed = models.PositiveIntegerField(help_text="How many due stops an overdue one stands for.")
    stale_reading = models.BooleanField(help_text="The date rests on an old reading of the meter.")
    parts = models.PositiveIntegerField(help_text="How many kinds of part are replaced at it.")
    computed_at = models.DateTimeField()

    class Meta(StopLine.Meta):
        indexes = _fleet_indexes("planned_stop")


class PlannedReplacement(PartLine):
    """Parts that the draft plan replaces, at a stop or in a job of their own."""

    # Every recompute rewrites these rows, and PostgreSQL would spend a sixth of it checking their keys one by one.
    site = models.ForeignKey(Site, on_delete=models.CASCADE, related_name="+", db_constraint=False)
    machine = models.ForeignKey(Machine, on_delete=models.CASCADE, related_name="+", db_constraint=False)
    part = models.ForeignKey(Part, on_delete=models.CASCADE, related_name="+", db_constraint=False)
    overdue = models.BooleanField()
    computed_at = models.DateTimeField()

    class Meta(PartLine.Meta):
        indexes = _fleet_indexes("planned_replacement")


class ApprovedPlan(models.Model):
    """Accepting a change makes a new version, and the old one stays on file."""

    site_path = "site"

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+")
    start = models.DateField()
    end = models.DateField(help_text="Exclusive.")
    approved_at = models.DateTimeField()
    approved_by = models.ForeignKey("core.User", null=True, on_delete=models.PROTECT, related_name="+")
    last_repair_id = models.BigIntegerField(help_text="Repairs up to this one were on record when it was drawn up.")
    current = models.BooleanField(default=True)

    class Meta:
        verbose_name = _("approved plan")
        verbose_name_plural = _("approved plans")
        constraints = [
            models.UniqueConstraint(name="one_current_plan", fields=["site"], condition=models.Q(current=True))
        ]

    def __str__(self) -> str:
        return _("Plan of %(site)s from %(day)s") % {"site": self.site, "day": day(self.start)}


class ApprovedStop(StopLine):
    plan = models.ForeignKey(ApprovedPlan, on_delete=models.CASCADE, related_name="stops")
    machine = models.ForeignKey(Machine, on_delete=models.PROTECT, related_name="+")

    class Meta(StopLine.Meta):
        verbose_name = _("approved stop")
        verbose_name_plural = _("approved stops")


class ApprovedReplacement(PartLine):
    plan = models.ForeignKey(ApprovedPlan, on_delete=models.CASCADE, related_name="replacements")
    machine = models.ForeignKey(Machine, on_delete=models.PROTECT, related_name="+")
    part = models.ForeignKey(Part, on_delete=models.PROTECT, related_name="+")
    unit_price = models.FloatField(null=True)

    class Meta(PartLine.Meta):
        verbose_name = _("approved replacement")
        verbose_name_plural = _("approved replacements")
