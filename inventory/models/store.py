from django.db import models
from django.db.models import Q

from core.models import Entry, Record, Site, amount_field, history, time_field
from core.roles import Right
from core.text import exact
from inventory.models.items import Item


class StockLine(Record):
    """What a site has of an item."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "item_id")
    fixed = ("site", "item")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+")
    item = models.ForeignKey(Item, on_delete=models.PROTECT, related_name="+")
    on_hand = amount_field("on hand", default=0)
    on_order = amount_field("on order", default=0)
    class_minimum = amount_field("class minimum", default=0, help_text="A floor that no target goes under.")
    needs_count = models.BooleanField(
        "needs a count",
        default=False,
        help_text="A job used more than the books showed. A new figure clears this; untick it if the figure is right.",
    )

    history = history()

    class Meta:
        ordering = ["site__code", "item__code"]
        constraints = [
            models.UniqueConstraint(name="stock_line", fields=["site", "item"]),
            models.CheckConstraint(
                name="stock_not_negative", condition=Q(on_hand__gte=0, on_order__gte=0, class_minimum__gte=0)
            ),
        ]

    def __str__(self) -> str:
        return f"{self.item} at {self.site}"


class Movement(models.Model):
    """The append-only ledger. A line's movements add up to its `on_hand`."""

    class Kind(models.TextChoices):
        COUNT = "count"
        ISSUE = "issue"

    site_path = "line__site"

    line = models.ForeignKey(StockLine, on_delete=models.PROTECT, related_name="movements")
    kind = models.CharField(max_length=10, choices=Kind)
    change = models.DecimalField(max_digits=15, decimal_places=4)
    moved_at = models.DateTimeField()
    by = models.ForeignKey("core.User", null=True, on_delete=models.PROTECT, related_name="+")
    order = models.ForeignKey("maintenance.WorkOrder", null=True, on_delete=models.PROTECT, related_name="+")

    class Meta:
        ordering = ["moved_at", "pk"]

    def __str__(self) -> str:
        return f"{self.kind} {self.change:+}"


class Usage(Entry):
    """Past consumption of an item. It tells demand, and moves no stock."""

    site_path = "site"
    write_right = Right.RUN_SITE
    fixed = ("site", "item")
    occasion = ("site_id", "item_id", "used_at")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+")
    item = models.ForeignKey(Item, on_delete=models.PROTECT, related_name="+")
    used_at = time_field("used at")
    quantity = amount_field("quantity", above_zero=True)

    history = history("arrived_as")

    class Meta:
        verbose_name = "usage record"
        ordering = ["-used_at", "-pk"]
        constraints = [models.CheckConstraint(name="usage_quantity", condition=Q(quantity__gt=0))]

    def __str__(self) -> str:
        return f"{exact(self.quantity, 4)} × {self.item.code}"
