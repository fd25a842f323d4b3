"""How far a part may wear, and how far it was found to have worn."""

from typing import Any

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.models import history, time_field
from core.text import exact
from core.validators import Between
from maintenance.models.catalogue import MOST_SLOTS, CatalogueRecord, Part
from maintenance.models.events import STANDING, MachineEntry, meter_field
from maintenance.wording import in_slot

MOST_VALUE = 1_000_000_000


def _value_field(label: StrOrPromise, **options: Any) -> Any:
    return models.FloatField(label, validators=[Between(-MOST_VALUE, MOST_VALUE)], **options)


class WearLimit(CatalogueRecord):
    """One thing that is measured on a part, and how far it may go. It may rise with wear, or fall."""

    key = ("part_id", "measure")
    fixed = ("part",)
    searched = ("measure", "unit")

    part = models.ForeignKey(Part, on_delete=models.PROTECT, related_name="wear_limits", verbose_name=_("part"))
    measure = models.CharField(_("what is measured"), max_length=100, help_text=_("Such as Bore, or Flange thickness."))
    unit = models.CharField(_("unit"), max_length=20, default="mm")
    new_value = _value_field(
        _("value when new"), help_text=_("Or once it is run in, if running in wears it noticeably.")
    )
    limit_value = _value_field(
        _("limit"), help_text=_("The value at which it is worn out: above or below that when new.")
    )

    history = history()

    class Meta:
        verbose_name = _("wear limit")
        verbose_name_plural = _("wear limits")
        ordering = ["part__type__code", "part__position", "measure"]
        constraints = [
            models.UniqueConstraint(name="wear_limit_measure", fields=["part", "measure"]),
            models.CheckConstraint(name="wear_limit_allowance", condition=~Q(limit_value=F("new_value"))),
        ]

    def __str__(self) -> str:
        return f"{self.part}: {self.measure}"

    def in_slot(self, slot: int) -> str:
        return in_slot(self, slot) if self.part.slots > 1 else str(self)

    def with_unit(self, value: float) -> str:
        return f"{exact(value, 4)}\N{NO-BREAK SPACE}{self.unit}"


class WearMeasurement(MachineEntry):
    """What was measured on one slot of a machine, against one wear limit."""

    time_name = "measured_at"
    key = occasion = ("machine_id", "limit_id", "slot", "measured_at")
    searched = ("note",)

    limit = models.ForeignKey(WearLimit, on_delete=models.PROTECT, verbose_name=_("what was measured"))
    slot = models.PositiveIntegerField(
        _("slot"),
        validators=[Between(1, MOST_SLOTS)],
        help_text=_("Cylinder 3 is slot 3. Where only one is fitted, it is slot 1."),
    )
    measured_at = time_field(_("measured at"))
    value = _value_field(_("value"), help_text=_("As the instrument shows it, in the limit's unit."))
    hours = meter_field(_("hour meter"), null=True, blank=True)
    note = models.CharField(_("note"), max_length=500, blank=True)

    history = history("arrived_as")

    class Meta:
        verbose_name = _("wear measurement")
        verbose_name_plural = _("wear measurements")
        ordering = ["-measured_at", "-pk"]
        constraints = [
            models.UniqueConstraint(
                name="wear_measurement_time", fields=["machine", "limit", "slot", "measured_at"], condition=STANDING
            ),
            models.CheckConstraint(name="wear_measurement_slot", condition=Q(slot__gte=1)),
        ]
