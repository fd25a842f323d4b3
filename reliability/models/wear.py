from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.models import Site
from maintenance.models import Machine, WearLimit


class WearTrend(models.Model):
    """The wear of one slot against one limit, since the part in it was last renewed."""

    class State(models.TextChoices):
        """Worst first."""

        PAST = "past-limit", _("Past the limit")
        DUE = "due", _("At the limit by its trend")
        # xgettext:no-python-format
        WARNING = "warning", _("70 % or more used")
        FINE = "fine", pgettext_lazy("wear", "Fine")
        RENEWED = "renewed", _("Renewed since")

    site_path = "site"

    site = models.ForeignKey(Site, on_delete=models.CASCADE, related_name="+")
    machine = models.ForeignKey(Machine, on_delete=models.CASCADE, related_name="+")
    limit = models.ForeignKey(WearLimit, on_delete=models.CASCADE, related_name="+")
    slot = models.PositiveIntegerField(help_text="From 1.")
    state = models.CharField(max_length=10, choices=State)
    rank = models.PositiveSmallIntegerField(help_text="The state's place, worst first.")
    fitted_hours = models.FloatField(null=True, help_text="The machine's running hours when the part was new.")
    points = models.JSONField(help_text="The measurements of the part now fitted, as [id, running hours, value].")
    measured_at = models.DateTimeField(null=True, help_text="The latest measurement.")
    value = models.FloatField(null=True)
    used = models.FloatField(null=True, help_text="The share of the allowance used at the latest measurement.")
    change_per_1000_hours = models.FloatField(null=True, help_text="In the limit's unit; below 0 for a falling value.")
    limit_hours = models.FloatField(null=True, help_text="The machine's running hours when the limit is reached.")
    limit_on = models.DateField(null=True, help_text="The day of that, at the machine's recent use.")
    reason = models.TextField(help_text="Why there is no trend, or no day.")
    computed_at = models.DateTimeField()

    class Meta:
        ordering = ["rank", "-used", "site__code", "machine__code", "limit__part__code", "limit__measure", "slot"]
        constraints = [models.UniqueConstraint(name="wear_trend_slot", fields=["machine", "limit", "slot"])]

    def __str__(self) -> str:
        return self.limit.in_slot(self.slot)

    def get_absolute_url(self) -> str:
        return reverse("weartrend-detail", args=[self.pk])
