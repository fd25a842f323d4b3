"""What is done to every machine of a type: checklist operations, and the jobs that recur beside the repair cycle."""

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext
from django_stubs_ext import StrOrPromise

from core.models import history
from core.text import exact
from core.validators import Between, believable_year
from maintenance.models.catalogue import MOST_HOURS, CatalogueRecord, MachineType, Part
from maintenance.wording import either

# The fields of an operation that mark when it is done, with their headings.
MARKS: dict[str, StrOrPromise] = {
    "daily": _("Daily"),
    "weekly": _("Weekly"),
    "rt": "RT",
    "rc1": "RC1",
    "rc2": "RC2",
    "rk": "RK",
}


class Operation(CatalogueRecord):
    """One line of a type's checklist, marked for each level at which it is done."""

    key = ("type_id", "number")
    fixed = ("type",)
    searched = ("text",)

    type = models.ForeignKey(MachineType, on_delete=models.PROTECT, related_name="+", verbose_name=_("machine type"))
    number = models.PositiveIntegerField(
        _("number"),
        validators=[Between(1, 1_000_000)],
        help_text=_("Its place in the type's checklist. Count in tens to leave room."),
    )
    assembly = models.ForeignKey(
        Part,
        null=True,
        blank=True,
        on_delete=models.PROTECT,
        related_name="+",
        help_text=_("None: the whole machine."),
        verbose_name=_("assembly"),
    )
    text = models.CharField(_("operation"), max_length=300)
    daily = models.BooleanField(_("daily"), default=False)
    weekly = models.BooleanField(_("weekly"), default=False)
    rt = models.BooleanField("RT", default=False)
    rc1 = models.BooleanField("RC1", default=False)
    rc2 = models.BooleanField("RC2", default=False)
    rk = models.BooleanField("RK", default=False)

    history = history()

    class Meta:
        verbose_name = _("checklist operation")
        verbose_name_plural = _("checklist operations")
        ordering = ["type__code", "number"]
        constraints = [models.UniqueConstraint(name="operation_number", fields=["type", "number"])]

    def __str__(self) -> str:
        return f"{self.type.code} {self.number}: {self.text}"


class Routine(CatalogueRecord):
    """A job that recurs beside the repair cycle. With several intervals, whichever comes first applies."""

    class Round(models.TextChoices):
        DAILY = "daily", _("The daily operations")
        WEEKLY = "weekly", _("The weekly operations")

    key = ("type_id", "code")
    fixed = ("type", "code")
    searched = ("code", "name")

    type = models.ForeignKey(
        MachineType, on_delete=models.PROTECT, related_name="routines", verbose_name=_("machine type")
    )
    code = models.CharField(_("code"), max_length=40)
    name = models.CharField(_("name"), max_length=200)
    interval_days = models.PositiveIntegerField(
        _("interval, days"), null=True, blank=True, validators=[Between(1, 36500)]
    )
    interval_months = models.PositiveIntegerField(
        _("interval, months"), null=True, blank=True, validators=[Between(1, 1200)]
    )
    interval_hours = models.FloatField(
        _("interval, running hours"), null=True, blank=True, validators=[Between(1, MOST_HOURS)]
    )
    counted_from = models.DateField(
        _("counted from"),
        null=True,
        blank=True,
        validators=[believable_year],
        help_text=_("The first order falls due one interval after this day. Default: the day on which it is opened."),
    )
    checklist = models.CharField(
        _("checklist"), max_length=10, choices=Round, blank=True, help_text=_("What its orders copy.")
    )
    instructions = models.TextField(_("instructions"), max_length=10_000, blank=True)
    active = models.BooleanField(
        _("active"), default=True, help_text=_("If not, its orders that are not started are cancelled.")
    )

    history = history()

    class Meta:
        verbose_name = _("routine")
        verbose_name_plural = _("routines")
        ordering = ["type__code", "code"]
        constraints = [
            models.UniqueConstraint(name="routine_code", fields=["type", "code"]),
            models.CheckConstraint(
                name="routine_positive", condition=Q(interval_days__gt=0, interval_months__gt=0, interval_hours__gt=0)
            ),
            models.CheckConstraint(
                name="routine_has_interval",
                condition=~Q(interval_days=None, interval_months=None, interval_hours=None),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.type.code} {self.name}"

    @property
    def every(self) -> str:
        days, months = self.interval_days, self.interval_months
        intervals = [
            days and ngettext("%(count)s day", "%(count)s days", days) % {"count": exact(days)},
            months and ngettext("%(count)s month", "%(count)s months", months) % {"count": exact(months)},
            self.interval_hours and f"{exact(self.interval_hours)} h",
        ]
        return either(interval for interval in intervals if interval)
