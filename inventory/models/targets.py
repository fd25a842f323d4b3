from django.db import models
from django.urls import reverse

from core.models import Site
from inventory.models.items import Item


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
