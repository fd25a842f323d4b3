"""The stored estimates, which only the recompute writes."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.models import Record, Site
from maintenance.models import Machine, MachineType, Part


def _figure(help_text: str = "") -> "models.FloatField[float | None, float | None]":
    return models.FloatField(null=True, help_text=help_text)


def _estimate_for(record: Record) -> str:
    return _("Estimate for %(record)s") % {"record": record}


class PartEstimate(models.Model):
    """What the cards of all sister machines tell about one part. Bounds are two-sided, at 90 %."""

    class Pattern(models.TextChoices):
        WEAR_OUT = "wear-out", _("Wears out")
        RANDOM = "random", _("Fails at random")
        EARLY = "early", _("Fails early")
        UNKNOWN = "unknown", _("Too little evidence")

    AGEING = (Pattern.WEAR_OUT, Pattern.EARLY)  # those in which a part's age matters

    site_path = "part__type__machines__site"
    pooled = True

    part = models.OneToOneField(Part, primary_key=True, on_delete=models.CASCADE, related_name="estimate")
    failures = models.PositiveIntegerField(help_text="Failed parts on standing cards.")
    replaced = models.PositiveIntegerField(help_text="Those of them that were replaced, not repaired in place.")
    exposure_hours = models.FloatField(help_text="Operating hours × number fitted.")
    observed_rate = _figure("Failures ÷ exposure.")
    rate = _figure("The rate in use. With few failures it leans on the catalogue life.")
    rate_lower = _figure("χ² bound on the observed rate.")
    rate_upper = _figure("χ² bound on the observed rate.")
    rate_weight = models.FloatField(help_text="How many failures' worth of evidence stands behind the rate.")
    basis = models.CharField(max_length=30, help_text="What the rate in use rests on.")

    fit_failures = models.PositiveIntegerField(help_text="Failures whose age is known well enough for the fit.")
    fit_suspensions = models.PositiveIntegerField()
    oldest_hours = models.FloatField(help_text="The greatest age that any was seen to reach.")
    preventive_hours = _figure("The mean age at which it is replaced in time, if it regularly is.")
    shape = _figure()
    scale = _figure("In operating hours.")
    shape_lower = _figure()
    shape_upper = _figure()
    pattern = models.CharField(max_length=10, choices=Pattern)
    reason = models.TextField(help_text="Why there is no shape.")

    simulated = models.BooleanField(help_text="Some of the evidence comes from a simulated site.")
    computed_at = models.DateTimeField()

    class Meta:
        ordering = ["part__type__code", "part__position"]
        indexes = [
            models.Index(name="estimate_wearing", fields=["-failures", "part"], condition=models.Q(pattern="wear-out"))
        ]

    def __str__(self) -> str:
        return _estimate_for(self.part)


class MachineFigures(models.Model):
    """Over the whole record."""

    failures = models.PositiveIntegerField(help_text="Standing cards.")
    operating_hours = models.FloatField()
    rate = _figure("Cards ÷ operating hours.")
    rate_lower = _figure("χ² bound, two-sided at 90 %.")
    rate_upper = _figure("χ² bound, two-sided at 90 %.")
    mtbf_hours = _figure()
    mttr_hours = _figure()
    untimed_repairs = models.PositiveIntegerField(help_text="Stops of unknown length, which MTTR leaves out.")
    availability = _figure()
    inherent_availability = _figure()
    computed_at = models.DateTimeField()

    class Meta:
        abstract = True


class TypeEstimate(MachineFigures):
    """All machines of a type together, over their whole record."""

    site_path = "type__machines__site"
    pooled = True

    type = models.OneToOneField(MachineType, primary_key=True, on_delete=models.CASCADE, related_name="estimate")
    machines = models.PositiveIntegerField()
    simulated = models.BooleanField(help_text="Some of the evidence comes from a simulated site.")

    class Meta:
        ordering = ["type__code"]

    def __str__(self) -> str:
        return _estimate_for(self.type)


TROUBLED = models.Q(down_since__isnull=False) | models.Q(stale_reading=True) | models.Q(trend="worsening")


class MachineEstimate(MachineFigures):
    """One machine over its whole record, and its state now."""

    class Trend(models.TextChoices):
        WORSENING = "worsening", pgettext_lazy("failure trend", "Worsening")
        IMPROVING = "improving", pgettext_lazy("failure trend", "Improving")
        STEADY = "steady", pgettext_lazy("failure trend", "Steady")
        UNKNOWN = "unknown", _("Too little evidence")

    site_path = "site"

    machine = models.OneToOneField(Machine, primary_key=True, on_delete=models.CASCADE, related_name="estimate")
    site = models.ForeignKey(Site, on_delete=models.CASCADE, related_name="+")
    hours = models.FloatField(help_text="Running hours since new, across changes of meter.")
    last_read_at = models.DateTimeField(null=True)
    stale_reading = models.BooleanField(help_text="The last reading is over a month old.")
    hours_per_day = models.FloatField(help_text="Its recent use.")
    down_since = models.DateTimeField(null=True)
    months = models.JSONField(help_text="The last twelve calendar months, by YYYY-MM, as the fields of Uptime.")
    ages = models.JSONField(help_text="By id of each part whose age matters: [hours, number] of those of known age.")
    trend = models.CharField(max_length=10, choices=Trend, help_text="By the Laplace test, two-sided at 90 %.")
    laplace = _figure("The test's score: standard normal at a steady rate, and above 0 where failures come later.")

    class Meta:
        ordering = ["site__code", "machine__code"]
        indexes = [
            models.Index(name="estimate_troubled", fields=["machine"], condition=TROUBLED),
            models.Index(name="estimate_last_read", fields=["last_read_at"]),
        ]

    def __str__(self) -> str:
        return _estimate_for(self.machine)
