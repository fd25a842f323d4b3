from django.db import models
from django.db.models import Q
from django.urls import reverse

from core.models import Entry, Record, Site, amount_field, history, time_field
from core.roles import Right
from core.text import exact
from core.validators import Between


class Item(Record):
    """The thing on the shelf. Several parts, of several types, may use one item."""

    site_path = None
    write_right = Right.SET_UP
    key = fixed = ("code",)
    searched = ("code", "name")

    code = models.CharField(max_length=100, unique=True)
    name = models.CharField(max_length=200, blank=True)
    unit = models.CharField(max_length=20, default="pcs")
    unit_price = amount_field("unit price", null=True, blank=True)
    lead_days = models.FloatField(
        "lead time, days", null=True, blank=True, validators=[Between(0, 3650)], help_text="From order to shelf."
    )
    order_cost = amount_field("cost of placing an order", null=True, blank=True)
    criticality = models.FloatField(
        default=1.0,
        validators=[Between(0.1, 100)],
        help_text="1 is normal. At 2, half as many shortages are allowed as the site's target fill would let through.",
    )

    history = history()

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return f"{self.code} {self.name}".strip()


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


class StockTarget(models.Model):
    """What a site should hold of an item. An order is due when on hand + on order ≤ the reorder point."""

    class Basis(models.TextChoices):
        FAILURES = "failures", "Failures"
        BOTH = "failures and plan", "Failures and plan"
        PLAN = "plan", "Plan"
        USAGE = "usage", "Past usage"
        MINIMUM = "class minimum", "Class minimum"
        NONE = "no demand", "No demand known"

    site_path = "site"

    site = models.ForeignKey(Site, on_delete=models.CASCADE, related_name="+")
    item = models.ForeignKey(Item, on_delete=models.CASCADE, related_name="+")
    on_hand = models.DecimalField(max_digits=15, decimal_places=4)
    on_order = models.DecimalField(max_digits=15, decimal_places=4)
    class_minimum = models.DecimalField(max_digits=15, decimal_places=4)
    annual_demand = models.FloatField(help_text="Unplanned and planned together.")
    unplanned_demand = models.FloatField(help_text="A year, from failures or past usage.")
    reserved = models.BigIntegerField(help_text="For planned work that an order placed later would miss.")
    lead_days = models.FloatField()
    target_fill = models.FloatField()
    reorder_point = models.BigIntegerField()
    order_up_to = models.BigIntegerField()
    order_now = models.DecimalField(max_digits=24, decimal_places=4)
    order_value = models.DecimalField(max_digits=32, decimal_places=2, null=True, help_text="Null without a price.")
    expected_fill = models.FloatField(
        null=True, help_text="The chance that an unplanned demand is met in full from the shelf, at these levels."
    )
    basis = models.CharField(max_length=20, choices=Basis)
    changed_at = models.DateTimeField(help_text="When any of its figures last changed.")
    computed_at = models.DateTimeField()

    class Meta:
        ordering = ["site__code", "item__code"]
        constraints = [models.UniqueConstraint(name="stock_target", fields=["site", "item"])]

    def __str__(self) -> str:
        return f"{self.item} at {self.site}"

    def get_absolute_url(self) -> str:
        return reverse("stocktarget-detail", args=[self.pk])

    @property
    def planned_demand(self) -> float:
        return self.annual_demand - self.unplanned_demand
