"""What happened to machines."""

from datetime import datetime
from typing import Any, ClassVar

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.models import Entry, Site, amount_field, history, time_field
from core.models.search import SearchIndex
from core.roles import Right
from core.text import exact, moment
from core.validators import Between
from maintenance.models.catalogue import MOST_HOURS, MOST_SLOTS, DefectCode, Level, Part
from maintenance.models.machines import Machine

STANDING = Q(voided_at__isnull=True)


def meter_field(label: StrOrPromise, **options: Any) -> Any:
    return models.FloatField(label, validators=[Between(0, MOST_HOURS)], **options)


def _slot_field(help_text: StrOrPromise) -> Any:
    return models.PositiveIntegerField(
        _("slot"), null=True, blank=True, validators=[Between(1, MOST_SLOTS)], help_text=help_text
    )


def ref_field() -> Any:
    return models.CharField(
        _("reference"), max_length=100, blank=True, help_text=_("The sender's own identifier, unique within the site.")
    )


def _list_indexes(name: str) -> list[models.Index]:
    """To count the standing entries without reading them, and to find the few that are voided."""
    return [
        models.Index(name=f"{name}_standing", fields=["site"], condition=STANDING),
        models.Index(name=f"{name}_voided", fields=["site"], condition=Q(voided_at__isnull=False)),
    ]


class MachineEntry(Entry):
    site_path = "site"
    write_right = Right.REPORT
    fixed = ("site",)
    time_name: ClassVar[str]

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    machine = models.ForeignKey(Machine, on_delete=models.PROTECT, verbose_name=_("machine"))

    class Meta:
        abstract = True

    @property
    def at(self) -> datetime:
        value: datetime = getattr(self, self.time_name)
        return value

    def __str__(self) -> str:
        return f"{self.machine.code}, {moment(self.at, self.site.zone)}"


class Reading(MachineEntry):
    """What a machine's hour meter showed."""

    time_name = "read_at"
    key = occasion = ("machine_id", "read_at")

    read_at = time_field(_("read at"))
    hours = meter_field(_("hour meter"))
    new_meter_hours = meter_field(
        _("new meter starts at"),
        null=True,
        blank=True,
        help_text=_(
            "Only if the meter was changed: the old one's last figure goes in the hour meter field, and the new "
            "one's first figure, usually 0, goes here."
        ),
    )

    history = history("arrived_as")

    class Meta:
        verbose_name = _("reading")
        verbose_name_plural = _("readings")
        ordering = ["-read_at", "-pk"]
        indexes = [models.Index(fields=["read_at"]), *_list_indexes("reading")]
        constraints = [
            models.UniqueConstraint(name="reading_time", fields=["machine", "read_at"], condition=STANDING),
            models.CheckConstraint(name="reading_hours", condition=Q(hours__gte=0)),
        ]

    def __str__(self) -> str:
        return f"{super().__str__()}, {exact(self.hours)} h"


class FailureCard(MachineEntry):
    """One failure of a machine. Only the site, the machine and the time are required."""

    class Effect(models.TextChoices):
        STOPPED = "stopped", _("Stopped the machine")
        REDUCED = "reduced", _("Reduced its output")
        NONE = "none", _("No effect on running")

    time_name = "failed_at"
    key = ("site_id", "ref")
    occasion = ("machine_id", "failed_at")
    searched = ("ref", "cause", "note")

    ref = ref_field()
    failed_at = time_field(_("failed at"))
    part = models.ForeignKey(Part, null=True, blank=True, on_delete=models.PROTECT, verbose_name=_("part"))
    slot = _slot_field(_("Which one, where several are fitted: cylinder 3 is slot 3."))
    quantity = models.PositiveIntegerField(_("parts failed"), default=1, validators=[Between(1, MOST_SLOTS)])
    hours = meter_field(_("hour meter"), null=True, blank=True)
    effect = models.CharField(_("effect"), max_length=10, choices=Effect, default=Effect.STOPPED)
    restored_at = time_field(_("restored at"), null=True, blank=True)
    still_down = models.BooleanField(_("still down"), default=False)
    replaced = models.BooleanField(_("part replaced"), default=True, help_text=_("No, if it was repaired in place."))
    defect_code = models.ForeignKey(
        DefectCode, null=True, blank=True, on_delete=models.PROTECT, verbose_name=_("defect")
    )
    cause = models.CharField(_("cause"), max_length=500, blank=True)
    parts_cost = amount_field(_("parts cost"), null=True, blank=True)
    labour_cost = amount_field(_("labour cost"), null=True, blank=True)
    note = models.TextField(_("note"), max_length=10_000, blank=True)

    history = history("arrived_as")

    class Meta:
        verbose_name = _("failure card")
        verbose_name_plural = _("failure cards")
        ordering = ["-failed_at", "-pk"]
        indexes = [
            models.Index(fields=["machine", "failed_at"]),
            models.Index(fields=["failed_at"]),
            SearchIndex(name="card_search", fields=["search_text"]),
            *_list_indexes("card"),
        ]
        constraints = [
            models.UniqueConstraint(name="card_ref", fields=["site", "ref"], condition=~Q(ref="")),
            models.CheckConstraint(name="card_restored_later", condition=Q(restored_at__gte=F("failed_at"))),
            models.CheckConstraint(name="card_down_or_restored", condition=Q(still_down=False) | Q(restored_at=None)),
            models.CheckConstraint(name="card_quantity", condition=Q(quantity__gte=1)),
        ]

    @property
    def repair_hours(self) -> float | None:
        return (self.restored_at.timestamp() - self.failed_at.timestamp()) / 3600 if self.restored_at else None


class Replacement(MachineEntry):
    """A part that was replaced before it failed."""

    time_name = "replaced_at"
    key = ("site_id", "ref")
    occasion = ("machine_id", "replaced_at")
    searched = ("ref",)

    ref = ref_field()
    replaced_at = time_field(_("replaced at"))
    part = models.ForeignKey(Part, on_delete=models.PROTECT, verbose_name=_("part"))
    slot = _slot_field(_("Leave empty if all of them were replaced."))
    hours = meter_field(_("hour meter"), null=True, blank=True)

    history = history("arrived_as")

    class Meta:
        verbose_name = _("replacement")
        verbose_name_plural = _("replacements")
        ordering = ["-replaced_at", "-pk"]
        indexes = [models.Index(fields=["replaced_at"]), *_list_indexes("replacement")]
        constraints = [models.UniqueConstraint(name="replacement_ref", fields=["site", "ref"], condition=~Q(ref=""))]


class Repair(MachineEntry):
    """A planned repair that was done. With no level it is another planned stop: downtime that restarts no counter."""

    write_right = Right.RUN_SITE
    time_name = "started_at"
    key = occasion = ("machine_id", "level", "started_at")
    searched = ("level",)

    level = models.CharField(
        _("level"), max_length=3, choices=Level, blank=True, help_text=_("None: a stop outside the cycle.")
    )
    started_at = time_field(_("started at"))
    ended_at = time_field(_("ended at"), null=True, blank=True)
    hours = meter_field(_("hour meter"), null=True, blank=True)

    history = history("arrived_as")

    class Meta:
        verbose_name = _("repair")
        verbose_name_plural = _("repairs")
        ordering = ["-started_at", "-pk"]
        constraints = [
            models.UniqueConstraint(name="repair_time", fields=["machine", "level", "started_at"], condition=STANDING),
            models.CheckConstraint(name="repair_ends_later", condition=Q(ended_at__gte=F("started_at"))),
        ]

    def __str__(self) -> str:
        return _("%(level)s of %(occasion)s") % {
            "level": self.level or _("Planned stop"),
            "occasion": super().__str__(),
        }

    def identity(self) -> tuple[Any, ...] | None:
        """An empty level is a level like the others."""
        return None if self.voided_at else self.values_of(self.key)
