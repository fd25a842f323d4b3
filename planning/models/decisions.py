"""What planners decide. The draft plan obeys these."""

from typing import Any

from django.db import models
from django.db.models import F, Q

from core.models import Record, Site, history
from core.roles import Right
from core.text import day
from core.validators import Between, believable_year
from maintenance.models import Level, Machine, Part
from maintenance.models.catalogue import MOST_HOURS


def _day_field(label: str, **options: Any) -> Any:
    return models.DateField(label, validators=[believable_year], **options)


class AdoptedInterval(Record):
    """The office's own interval for a part. It comes before advice and catalogue, on class items too."""

    site_path = None
    write_right = Right.SET_UP
    key = ("part_id",)
    fixed = ("part",)

    part = models.OneToOneField(Part, on_delete=models.PROTECT, related_name="adopted")
    interval_hours = models.FloatField(
        "interval, running hours",
        null=True,
        blank=True,
        validators=[Between(1, MOST_HOURS)],
        help_text="Empty: run to failure.",
    )
    reason = models.CharField(max_length=200)

    history = history()

    class Meta:
        ordering = ["part__type__code", "part__position"]
        constraints = [models.CheckConstraint(name="adopted_positive", condition=Q(interval_hours__gt=0))]

    def __str__(self) -> str:
        return f"Interval of {self.part}"


class Window(Record):
    """Days that are kept free of stops, such as a voyage, or reserved for them, such as a dry dock."""

    class Kind(models.TextChoices):
        FREE = "free", "Kept free of stops"
        RESERVED = "reserved", "Reserved for stops"

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "start", "name")
    fixed = ("site",)
    searched = ("name",)

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.FREE)
    start = _day_field("first day")
    end = _day_field("last day")
    least_level = models.CharField("for stops from", max_length=3, choices=Level, default=Level.RT)
    machine = models.ForeignKey(
        Machine, null=True, blank=True, on_delete=models.PROTECT, related_name="+", help_text="Empty: all at the site."
    )

    history = history()

    class Meta:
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

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+")
    machine = models.ForeignKey(Machine, on_delete=models.PROTECT, related_name="+")
    level = models.CharField(max_length=3, choices=Level)
    was_due = _day_field("due by the cycle on")
    start = _day_field("start on")
    reason = models.CharField(max_length=200)

    history = history()

    class Meta:
        verbose_name = "moved stop"
        ordering = ["start", "pk"]
        constraints = [models.UniqueConstraint(name="stop_move", fields=["machine", "level", "was_due"])]

    def __str__(self) -> str:
        return f"{self.level} of {self.machine.code}, due {day(self.was_due)}"
