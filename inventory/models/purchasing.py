"""Purchase orders and their lines."""

from decimal import Decimal

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from core.models import Record, Site, amount_field, history
from core.roles import Right
from core.text import exact
from inventory.models.fields import person_field, ref_field
from inventory.models.items import Item
from inventory.models.suppliers import Supplier


class PurchaseStatus(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("purchase order", "Draft")
    APPROVED = "approved", pgettext_lazy("purchase order", "Approved")
    SENT = "sent", pgettext_lazy("purchase order", "Sent")
    PARTIAL = "partial", pgettext_lazy("purchase order", "Received in part")
    RECEIVED = "received", pgettext_lazy("purchase order", "Received")
    CLOSED = "closed", pgettext_lazy("purchase order", "Closed short")
    CANCELLED = "cancelled", pgettext_lazy("purchase order", "Cancelled")


# Goods are still to come.
AWAITED = (PurchaseStatus.APPROVED, PurchaseStatus.SENT, PurchaseStatus.PARTIAL)


class PurchaseOrder(Record):
    """What one site orders from one supplier. Only a draft can be changed."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "ref")
    fixed = ("site",)
    searched = ("ref", "note")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    supplier = models.ForeignKey(
        Supplier,
        null=True,
        blank=True,
        on_delete=models.PROTECT,
        related_name="+",
        help_text=_("Needed for approval."),
        verbose_name=_("supplier"),
    )
    ref = ref_field()
    note = models.TextField(
        _("note"), max_length=2000, blank=True, help_text=_("Printed on the order: where to deliver, terms.")
    )

    # Set by the steps.
    status = models.CharField(max_length=10, choices=PurchaseStatus, default=PurchaseStatus.DRAFT, editable=False)
    approved_at = models.DateTimeField(null=True, editable=False)
    approved_by = person_field(_("approved by"))
    sent_at = models.DateTimeField(null=True, editable=False)
    reason = models.CharField(max_length=200, default="", editable=False, help_text="Why cancelled or closed short.")

    # Each step gives its own account as the reason for the change.
    history = HistoricalRecords(
        excluded_fields=["search_text"], history_change_reason_field=models.TextField(null=True)
    )

    class Meta:
        verbose_name = _("purchase order")
        verbose_name_plural = _("purchase orders")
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
        return gettext("%(order)s for %(site)s") % {"order": self.number, "site": self.site}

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

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    order = models.ForeignKey(
        PurchaseOrder,
        on_delete=models.PROTECT,
        related_name="lines",
        verbose_name=pgettext_lazy("purchase order", "order"),
    )
    item = models.ForeignKey(Item, on_delete=models.PROTECT, related_name="+", verbose_name=_("item"))
    quantity = amount_field(_("quantity"), above_zero=True)
    unit_price = amount_field(_("unit price"), null=True, blank=True, help_text=_("If empty, the item's price."))
    received = amount_field(pgettext_lazy("quantity", "received"), default=Decimal(0), editable=False)

    history = history("received")

    class Meta:
        verbose_name = _("order line")
        verbose_name_plural = _("order lines")
        ordering = ["-order_id", "item__code"]
        constraints = [
            models.UniqueConstraint(name="purchase_line", fields=["order", "item"]),
            models.CheckConstraint(
                name="purchase_line_amounts", condition=Q(quantity__gt=0, received__gte=0, received__lte=F("quantity"))
            ),
        ]

    def __str__(self) -> str:
        names = {"quantity": exact(self.quantity, 4), "item": self.item.code, "order": self.order.number}
        return gettext("%(quantity)s × %(item)s on %(order)s") % names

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
