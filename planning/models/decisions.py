"""What planners decide. The draft plan obeys these."""

from typing import Any

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.models import Record, Site, history
from core.roles import Right
from core.text import day
from core.validators import Between, believable_year
from maintenance.models import Level, Machine, Part
from maintenance.models.catalogue import MOST_HOURS


def _day_field(label: StrOrPromise, **options: Any) -> Any:
    return models.DateField(label, validators=[believable_year], **options)


class AdoptedInterval(Record):
    """The office's own interval for a part. It comes before advice and catalogue, on class items too."""

    site_path = None
    write_right = Right.SET_UP
    key = ("part_id",)
    fixed = ("part",)

    part = models.OneToOneField(Part, on_delete=models.PROTECT, related_name="adopted", verbose_name=_("part"))
    interval_hours = models.FloatField(
        _("interval, running hours"),
        null=True,
        blank=True,
        validators=[Between(1, MOST_HOURS)],
        help_text=_("Empty: run to failure."),
    )
    reason = models.CharField(_("reason"), max_length=200)

    history = history()

    class Meta:
        verbose_name = _("adopted interval")
        verbose_name_plural = _("adopted intervals")
        ordering = ["part__type__code", "part__position"]
        constraints = [models.CheckConstraint(name="adopted_positive", condition=Q(interval_hours__gt=0))]

    def __str__(self) -> str:
        return _("Interval of %(part)s") % {"part": self.part}


class Window(Record):
    """Days that are kept free of stops, such as a voyage, or reserved for them, such as a dry dock."""

    class Kind(models.TextChoices):
        FREE = "free", _("Kept free of stops")
        RESERVED = "reserved", _("Reserved for stops")

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "start", "name")
    fixed = ("site",)
    searched = ("name",)

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    name = models.CharField(_("name"), max_length=100)
    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.FREE)
    start = _day_field(_("first day"))
    end = _day_field(_("last day"))
    least_level = models.CharField(_("for stops from"), max_length=3, choices=Level, default=Level.RT)
    machine = models.ForeignKey(
        Machine,
        null=True,
        blank=True,
        on_delete=models.PROTECT,
        related_name="+",
        verbose_name=_("machine"),
        help_text=_("Empty: all at the site."),
    )

    history = history()

    class Meta:
        verbose_name = _("window")
        verbose_name_plural = _("windows")
        ordering = ["start", "pk"]
        constraints = [
            models.UniqueConstraint(name="window_name", fields=["site", "start", "name"]),
            models.CheckConstraint(name="window_ends_later", condition=Q(end__gte=F("start"))),
        ]

    def __str__(self) -> str:
        return self.name


class StopMove(Record):
    """A planner's own date for one stop. Later stops count on from it."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("machine_id", "level", "was_due")
    fixed = ("site", "machine")
    searched = ("reason",)

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    machine = models.ForeignKey(Machine, on_delete=models.PROTECT, related_name="+", verbose_name=_("machine"))
    level = models.CharField(_("level"), max_length=3, choices=Level)
    was_due = _day_field(_("due by the cycle on"))
    start = _day_field(_("start on"))
    reason = models.CharField(_("reason"), max_length=200)

    history = history()

    class Meta:
        verbose_name = _("moved stop")
        verbose_name_plural = _("moved stops")
        ordering = ["start", "pk"]
        constraints = [models.UniqueConstraint(name="stop_move", fields=["machine", "level", "was_due"])]

    def __str__(self) -> str:
        named = {"level": self.level, "machine": self.machine.code, "day": day(self.was_due)}
        return _("%(level)s of %(machine)s, due %(day)s") % named
