"""Purchase orders and their lines."""

from decimal import Decimal

from django.db import models
from django.db.models import F, Q
from simple_history.models import HistoricalRecords

from core.models import Record, Site, amount_field, history
from core.roles import Right
from core.text import exact
from inventory.models.fields import person_field, ref_field
from inventory.models.items import Item
from inventory.models.suppliers import Supplier


class PurchaseStatus(models.TextChoices):
    DRAFT = "draft", "Draft"
    APPROVED = "approved", "Approved"
    SENT = "sent", "Sent"
    PARTIAL = "partial", "Received in part"
    RECEIVED = "received", "Received"
    CLOSED = "closed", "Closed short"
    CANCELLED = "cancelled", "Cancelled"


# Goods are still to come.
AWAITED = (PurchaseStatus.APPROVED, PurchaseStatus.SENT, PurchaseStatus.PARTIAL)


class PurchaseOrder(Record):
    """What one site orders from one supplier. Only a draft can be changed."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "ref")
    fixed = ("site",)
    searched = ("ref", "note")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+")
    supplier = models.ForeignKey(
        Supplier, null=True, blank=True, on_delete=models.PROTECT, related_name="+", help_text="Needed for approval."
    )
    ref = ref_field()
    note = models.TextField(max_length=2000, blank=True, help_text="Printed on the order: where to deliver, terms.")

    # Set by the steps.
    status = models.CharField(max_length=10, choices=PurchaseStatus, default=PurchaseStatus.DRAFT, editable=False)
    approved_at = models.DateTimeField(null=True, editable=False)
    approved_by = person_field("approved by")
    sent_at = models.DateTimeField(null=True, editable=False)
    reason = models.CharField(max_length=200, default="", editable=False, help_text="Why cancelled or closed short.")

    # Each step gives its own account as the reason for the change.
    history = HistoricalRecords(
        excluded_fields=["search_text"], history_change_reason_field=models.TextField(null=True)
    )

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(name="purchase_ref", fields=["site", "ref"], condition=~Q(ref="")),
            models.CheckConstraint(
                name="purchase_approved_first",
                condition=Q(status__in=[PurchaseStatus.DRAFT, PurchaseStatus.CANCELLED])
                | Q(approved_at__isnull=False, supplier__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.number} for {self.site}"

    @property
    def number(self) -> str:
        return f"PO-{self.pk}"

    @property
    def draft(self) -> bool:
        return self.status == PurchaseStatus.DRAFT

    @property
    def awaited(self) -> bool:
        return self.status in AWAITED


class PurchaseLine(Record):
    """One item of a purchase order."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("order_id", "item_id")
    fixed = ("site", "order", "item")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+")
    order = models.ForeignKey(PurchaseOrder, on_delete=models.PROTECT, related_name="lines")
    item = models.ForeignKey(Item, on_delete=models.PROTECT, related_name="+")
    quantity = amount_field("quantity", above_zero=True)
    unit_price = amount_field("unit price", null=True, blank=True, help_text="If empty, the item's price.")
    received = amount_field("received", default=Decimal(0), editable=False)

    history = history("received")

    class Meta:
        verbose_name = "order line"
        ordering = ["-order_id", "item__code"]
        constraints = [
            models.UniqueConstraint(name="purchase_line", fields=["order", "item"]),
            models.CheckConstraint(
                name="purchase_line_amounts", condition=Q(quantity__gt=0, received__gte=0, received__lte=F("quantity"))
            ),
        ]

    def __str__(self) -> str:
        return f"{exact(self.quantity, 4)} × {self.item.code} on {self.order.number}"

    def get_absolute_url(self) -> str:
        return self.order.get_absolute_url()

    def complete(self) -> None:
        """Take the site from the order and, unless one is given, the price from the item."""
        self.site_id = self.order.site_id
        if self.unit_price is None:
            self.unit_price = self.item.unit_price

    @property
    def outstanding(self) -> Decimal:
        return Decimal(self.quantity - self.received)

    @property
    def value(self) -> Decimal | None:
        return None if self.unit_price is None else Decimal(self.quantity * self.unit_price)
