"""Assemblies that are exchanged for a spare, reconditioned, and become the spare."""

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.models import Record, Site, amount_field, history, time_field
from core.roles import Right
from inventory.models.fields import ref_field
from inventory.models.items import Item
from maintenance.models import FailureCard, Machine, Part, WorkOrder


class UnitStatus(models.TextChoices):
    REMOVED = "removed", pgettext_lazy("removed unit", "Removed")
    WORKSHOP = "workshop", pgettext_lazy("removed unit", "In the workshop")
    SHELVED = "shelved", pgettext_lazy("removed unit", "Back on the shelf")
    SCRAPPED = "scrapped", pgettext_lazy("removed unit", "Scrapped")


# Off its machine, and expected back on the shelf.
AWAY = (UnitStatus.REMOVED, UnitStatus.WORKSHOP)


class RemovedUnit(Record):
    """One unit of a reconditioned item, from its removal until it is back on the shelf or scrapped."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "ref")
    fixed = ("site", "item")
    searched = ("ref", "serial", "workshop", "note")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    item = models.ForeignKey(Item, on_delete=models.PROTECT, related_name="+", verbose_name=_("item"))
    ref = ref_field()
    serial = models.CharField(_("serial number"), max_length=100, blank=True)
    machine = models.ForeignKey(
        Machine, null=True, blank=True, on_delete=models.PROTECT, related_name="+", verbose_name=_("machine")
    )
    removed_at = time_field(_("removed at"))
    workshop = models.CharField(_("workshop"), max_length=200, blank=True, help_text=_("Who reconditions it."))
    cost = amount_field(_("cost"), null=True, blank=True, help_text=_("Labour and material together."))
    note = models.TextField(_("note"), max_length=2000, blank=True)

    # The job that took it off, unless it was entered by hand.
    card = models.ForeignKey(FailureCard, null=True, editable=False, on_delete=models.PROTECT, related_name="+")
    order = models.ForeignKey(WorkOrder, null=True, editable=False, on_delete=models.PROTECT, related_name="+")
    part = models.ForeignKey(Part, null=True, editable=False, on_delete=models.PROTECT, related_name="+")

    # Set by the steps.
    status = models.CharField(max_length=10, choices=UnitStatus, default=UnitStatus.REMOVED, editable=False)
    sent_at = models.DateTimeField(null=True, editable=False, help_text="When it went to the workshop.")
    finished_at = models.DateTimeField(null=True, editable=False, help_text="When it was shelved or scrapped.")
    reason = models.CharField(max_length=200, default="", editable=False, help_text="Why it was scrapped.")

    history = history()

    class Meta:
        verbose_name = _("removed unit")
        verbose_name_plural = _("removed units")
        ordering = [F("finished_at").desc(nulls_first=True), "removed_at", "pk"]
        constraints = [
            models.UniqueConstraint(name="unit_ref", fields=["site", "ref"], condition=~Q(ref="")),
            models.CheckConstraint(name="unit_sent_later", condition=Q(sent_at__gte=F("removed_at"))),
            models.CheckConstraint(name="unit_finished_later", condition=Q(finished_at__gte=F("removed_at"))),
        ]

    def __str__(self) -> str:
        return f"{self.number} {self.item}"

    @property
    def number(self) -> str:
        return f"U-{self.pk}"

    @property
    def away(self) -> bool:
        return self.status in AWAY

    @property
    def turnaround_days(self) -> float | None:
        """From its removal until it was back on the shelf."""
        if self.status != UnitStatus.SHELVED or self.finished_at is None:
            return None
        return float(self.finished_at.timestamp() - self.removed_at.timestamp()) / 86_400
