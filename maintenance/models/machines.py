from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.models import Record, Site, amount_field, history, time_field
from core.roles import Right
from core.validators import Between
from maintenance.models.catalogue import MachineType


class Machine(Record):
    """One machine of a type, at a site."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "code")
    fixed = ("site", "type")
    searched = ("code", "name")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="machines", verbose_name=_("site"))
    code = models.CharField(_("code"), max_length=40)
    name = models.CharField(_("name"), max_length=200, blank=True)
    type = models.ForeignKey(
        MachineType, on_delete=models.PROTECT, related_name="machines", verbose_name=_("machine type")
    )
    in_service = time_field(
        pgettext_lazy("date", "in service"), help_text=_("When it was new and its hour meter stood at zero.")
    )
    hours_per_day = models.FloatField(
        _("hours per day"),
        default=24.0,
        validators=[Between(0, 24)],
        help_text=_("Its usual use, until readings show the real one."),
    )
    records_from = time_field(
        _("records from"),
        null=True,
        blank=True,
        help_text=_("If cards were not kept from the start: since when they are."),
    )
    retired = time_field(pgettext_lazy("date", "retired"), null=True, blank=True)
    replacement_value = amount_field(_("replacement value"), null=True, blank=True)
    downtime_cost_per_hour = amount_field(_("downtime cost per hour"), null=True, blank=True)
    critical = models.BooleanField(_("critical"), default=False)
    class_item = models.BooleanField(
        _("class item"), default=False, help_text=_("Surveyed by a classification society.")
    )

    history = history()

    class Meta:
        verbose_name = _("machine")
        verbose_name_plural = _("machines")
        ordering = ["site__code", "code"]
        constraints = [
            models.UniqueConstraint(name="machine_code", fields=["site", "code"]),
            models.CheckConstraint(name="machine_use", condition=Q(hours_per_day__gte=0, hours_per_day__lte=24)),
            models.CheckConstraint(name="machine_retired_later", condition=Q(retired__gte=F("in_service"))),
        ]

    def __str__(self) -> str:
        return f"{self.site.code} {self.code} {self.name}".strip()
