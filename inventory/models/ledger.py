"""The ledger: every change to what is on a shelf."""

from typing import Any, NoReturn

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.models import Site
from core.text import exact
from inventory.models.fields import person_field, ref_field
from inventory.models.purchasing import PurchaseLine
from inventory.models.store import StockLine
from inventory.models.workshop import RemovedUnit
from maintenance.models import FailureCard, Part, WorkOrder

# Neither a mistake nor the reversal of one.
STANDING = Q(reverses=None, reversal=None)


class Kind(models.TextChoices):
    RECEIVE = "receive", pgettext_lazy("movement", "Receipt")
    ISSUE = "issue", pgettext_lazy("movement", "Issue")
    RETURN = "return", pgettext_lazy("movement", "Return")
    TRANSFER = "transfer", pgettext_lazy("movement", "Transfer")
    COUNT = "count", pgettext_lazy("movement", "Count")
    SCRAP = "scrap", pgettext_lazy("movement", "Scrap")
    RECONDITIONED = "reconditioned", pgettext_lazy("movement", "Reconditioned")
    REVERSAL = "reversal", pgettext_lazy("movement", "Reversal")


_IN_WORDS: dict[str, StrOrPromise] = {
    Kind.RECEIVE: _("receipt of %(quantity)s"),
    Kind.ISSUE: _("issue of %(quantity)s"),
    Kind.RETURN: _("return of %(quantity)s"),
    Kind.TRANSFER: _("transfer of %(quantity)s"),
    Kind.COUNT: _("count of %(quantity)s"),
    Kind.SCRAP: _("scrap of %(quantity)s"),
    Kind.RECONDITIONED: _("reconditioning of %(quantity)s"),
    Kind.REVERSAL: _("reversal of %(quantity)s"),
}


class Movement(models.Model):
    """One entry of the append-only ledger. A stock line's movements add up to its `on_hand`."""

    site_path = "site"

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+")
    line = models.ForeignKey(StockLine, on_delete=models.PROTECT, related_name="movements")
    kind = models.CharField(max_length=15, choices=Kind)
    change = models.DecimalField(max_digits=15, decimal_places=4, help_text="Negative for what left the shelf.")
    counted = models.DecimalField(max_digits=15, decimal_places=4, null=True, help_text="What a count found.")
    moved_at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    by = person_field(_("booked by"))
    ref = ref_field()
    note = models.CharField(max_length=200, blank=True)
    search_text = models.TextField(editable=False, default="")

    reverses = models.OneToOneField("self", null=True, on_delete=models.PROTECT, related_name="reversal")
    # A transfer is two movements. Each names the other's site, and the one that comes in names the one that went out.
    other_site = models.ForeignKey(Site, null=True, on_delete=models.PROTECT, related_name="+")
    departure = models.OneToOneField("self", null=True, on_delete=models.PROTECT, related_name="arrival")
    card = models.ForeignKey(FailureCard, null=True, on_delete=models.PROTECT, related_name="+")
    order = models.ForeignKey(WorkOrder, null=True, on_delete=models.PROTECT, related_name="+")
    part = models.ForeignKey(Part, null=True, on_delete=models.PROTECT, related_name="+")
    purchase = models.ForeignKey(PurchaseLine, null=True, on_delete=models.PROTECT, related_name="+")
    unit = models.ForeignKey(RemovedUnit, null=True, on_delete=models.PROTECT, related_name="+")

    class Meta:
        verbose_name = _("stock movement")
        verbose_name_plural = _("stock movements")
        ordering = ["-moved_at", "-pk"]
        indexes = [models.Index(fields=names) for names in (["line", "moved_at"], ["site", "ref"], ["moved_at"])]
        constraints = [
            models.UniqueConstraint(name="movement_ref", fields=["line", "ref"], condition=~Q(ref="")),
            models.CheckConstraint(
                name="movement_direction",
                condition=Q(kind__in=[Kind.RECEIVE, Kind.RETURN, Kind.RECONDITIONED], change__gt=0)
                | Q(kind__in=[Kind.ISSUE, Kind.SCRAP], change__lt=0)
                | Q(kind=Kind.TRANSFER, other_site__isnull=False)
                | Q(kind=Kind.COUNT, counted__isnull=False, counted__gte=0)
                | Q(kind=Kind.REVERSAL, reverses__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return _IN_WORDS[self.kind] % {"quantity": exact(self.quantity, 4)}

    def save(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("Movements are only ever added, by inventory.services.ledger.post.")

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("A movement is reversed, never deleted.")

    @property
    def quantity(self) -> Any:
        """The figure that was entered."""
        return abs(self.change) if self.counted is None else self.counted

    @property
    def reversed(self) -> bool:
        return hasattr(self, "reversal")


class LiveCard(models.Model):
    """A failure card that was reported and not imported, and that therefore draws its part from the store."""

    card = models.OneToOneField(FailureCard, primary_key=True, on_delete=models.CASCADE, related_name="+")
    # By part id: how many the card and its work order have asked for, even if the books had fewer to give.
    asked = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.card)
