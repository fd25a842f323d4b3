from datetime import date, datetime
from zoneinfo import ZoneInfo

from django.db import models
from django.utils.translation import gettext_lazy as _

from core.models.base import Record, amount_field, history
from core.roles import Right
from core.validators import Between, believable_year, known_time_zone


class Site(Record):
    """A vessel or a plant. Times are stored in UTC; days and due dates are the site's."""

    class Kind(models.TextChoices):
        VESSEL = "vessel", _("Vessel")
        PLANT = "plant", _("Plant")

    site_path = "pk"
    write_right = Right.SET_UP
    key = ("code",)
    searched = ("code", "name")

    code = models.CharField(_("code"), max_length=40, unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.VESSEL)
    timezone = models.CharField(_("time zone"), max_length=60, default="UTC", validators=[known_time_zone])
    target_fill = models.FloatField(
        _("target fill"),
        default=0.95,
        validators=[Between(0, 0.9999, above=True)],
        help_text=_("The share of demands for spares to be met from the shelf, such as 0.95."),
    )
    target_availability = models.FloatField(
        _("target availability"),
        default=0.95,
        validators=[Between(0, 1, above=True)],
        help_text=_("The share of calendar time that its machines should be out of any stop, such as 0.95."),
    )
    stock_budget = amount_field(
        _("stock budget"),
        null=True,
        blank=True,
        help_text=_("If given, the targets get the best fill for this stock value."),
    )
    leaves_on = models.DateField(
        _("leaves the fleet on"),
        null=True,
        blank=True,
        validators=[believable_year],
        help_text=_("Its stock runs down to then."),
    )
    safety_margin = models.FloatField(
        _("safety margin"),
        default=0.0,
        validators=[Between(0, 0.5)],
        help_text=_("The share by which the plan shortens every part's interval, such as 0.1."),
    )
    simulated = models.BooleanField(
        _("simulated"), default=False, help_text=_("Its records are made up, and are marked so everywhere.")
    )
    note = models.TextField(_("note"), max_length=2000, blank=True)

    history = history()

    class Meta:
        verbose_name = _("site")
        verbose_name_plural = _("sites")
        ordering = ["code"]
        constraints = [
            models.CheckConstraint(name="site_fill", condition=models.Q(target_fill__gt=0, target_fill__lt=1)),
        ]

    def __str__(self) -> str:
        return self.name or self.code

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    def date_at(self, moment: datetime) -> date:
        return moment.astimezone(self.zone).date()
