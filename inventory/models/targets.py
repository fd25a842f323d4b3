"""Stock targets, which only the recompute writes, and the levels that people set in their place."""

from datetime import date, timedelta
from typing import Any

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from core.models import Record, Site, history
from core.roles import Right
from core.validators import Between
from inventory.models.items import Item


def _quantity(help_text: str = "") -> Any:
    return models.DecimalField(max_digits=24, decimal_places=4, help_text=help_text)


class BlanksLastIndex(models.Index):
    """Blanks come last, as on a list page. Going down, SQLite does that by itself and refuses to be told."""

    def create_sql(self, model: Any, schema_editor: Any, *args: Any, **options: Any) -> Any:
        if schema_editor.connection.vendor != "postgresql":
            return super().create_sql(model, schema_editor, *args, **options)
        keys = [F(key[1:]).desc(nulls_last=True) if key[0] == "-" else F(key) for key in self.fields]
        return models.Index(*keys, name=self.name).create_sql(model, schema_editor, *args, **options)


class TargetOverride(Record):
    """A person's own levels for an item at a site. The class minimum still holds."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "item_id")
    fixed = ("site", "item")
    searched = ("reason",)

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    item = models.ForeignKey(Item, on_delete=models.PROTECT, related_name="+", verbose_name=_("item"))
    reorder_point = models.PositiveIntegerField(_("reorder at"), validators=[Between(0, 10**9)])
    order_up_to = models.PositiveIntegerField(
        _("fill up to"), validators=[Between(0, 10**9)], help_text=_("0 and 0 hold none.")
    )
    reason = models.CharField(_("reason"), max_length=200)

    history = history()

    class Meta:
        verbose_name = pgettext_lazy("stock target", "override")
        verbose_name_plural = pgettext_lazy("stock target", "overrides")
        ordering = ["site__code", "item__code"]
        constraints = [
            models.UniqueConstraint(name="target_override", fields=["site", "item"]),
            models.CheckConstraint(
                name="override_order",
                condition=Q(order_up_to__gt=F("reorder_point")) | Q(order_up_to=0, reorder_point=0),
            ),
        ]

    def __str__(self) -> str:
        return gettext("Levels of %(item)s at %(site)s") % {"item": self.item.code, "site": self.site}


class SiteOptimum(models.Model):
    """A site's stock targets taken together. Values are of the mean stock on the shelf for unplanned demand."""

    site_path = "site"

    site = models.OneToOneField(Site, primary_key=True, on_delete=models.CASCADE, related_name="+")
    expected_fill = models.FloatField(
        null=True, help_text="The share of unplanned demands met in full; null with none."
    )
    stock_value = models.FloatField()
    current_fill = models.FloatField(null=True, help_text="If each item were kept at what it has today.")
    current_value = models.FloatField()
    reached = models.BooleanField(help_text="The target fill is reached or, with a budget, the budget is kept.")
    shadow_price = models.FloatField(
        null=True, help_text="The stock value spent at the margin on one more demand a year."
    )
    curve = models.JSONField(help_text="[stock value, fill] pairs: the least value for each fill.")
    computed_at = models.DateTimeField()

    class Meta:
        verbose_name = _("stock optimum")
        verbose_name_plural = _("stock optima")
        ordering = ["site__code"]

    def __str__(self) -> str:
        return gettext("Stock optimum of %(site)s") % {"site": self.site}


class StockTarget(models.Model):
    """What a site should hold of an item. An order is due when on hand + on order ≤ the reorder point."""

    class Basis(models.TextChoices):
        FAILURES = "failures", _("Failures")
        BOTH = "failures and plan", _("Failures and plan")
        PLAN = "plan", _("Plan")
        USAGE = "usage", _("Past usage")
        MINIMUM = "class minimum", _("Class minimum")
        OVERRIDE = "override", _("Set by a person")
        NONE = "no demand", _("No demand known")

    class Kind(models.TextChoices):
        OPTIMISED = "optimised", _("Optimised")
        MANDATORY = "mandatory", _("Class-mandatory")
        ON_NEED = "on-need", _("Ordered on need")
        POOL = "pool", _("Reconditioned pool")

    class Lead(models.TextChoices):
        STATED = "stated"
        LEARNED = "learned"
        ASSUMED = "assumed"

    site_path = "site"

    site = models.ForeignKey(Site, on_delete=models.CASCADE, related_name="+", db_index=False)  # `stock_target` serves
    item = models.ForeignKey(Item, on_delete=models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    on_hand = _quantity()
    on_order = _quantity("From purchase orders, entered by hand, or away being reconditioned.")
    class_minimum = _quantity()

    annual_demand = models.FloatField(help_text="Unplanned and planned together.")
    unplanned_demand = models.FloatField(help_text="A year, from failures or past usage.")
    line_size = models.FloatField(help_text="How many are asked for at once.")
    by_age = models.BooleanField(help_text="The failures allow for the present ages of the fitted parts.")
    reserved = models.BigIntegerField(help_text="For planned work that an order placed later would miss.")
    lead_days = models.FloatField()
    lead_basis = models.CharField(max_length=10, choices=Lead)
    weight = models.FloatField(help_text="How much a shortage matters, from criticality and downtime cost.")

    reorder_point = models.BigIntegerField()
    order_up_to = models.BigIntegerField()
    order_now = _quantity()
    order_value = models.DecimalField(max_digits=32, decimal_places=2, null=True, help_text="Null without a price.")
    expected_fill = models.FloatField(
        null=True, help_text="The chance that an unplanned demand is met in full from the shelf, at these levels."
    )
    basis = models.CharField(max_length=20, choices=Basis)
    running_down = models.BooleanField(help_text="Lowered because the site leaves the fleet.")
    priority = models.FloatField(help_text="The site's fill gained for each unit of money spent on this order.")

    short_on = models.DateField(null=True, help_text="When the plan first needs more than is on hand and on order.")
    short_by = _quantity()
    surplus = _quantity("On hand beyond the target and the year's planned work.")
    last_used_at = models.DateTimeField(null=True)
    dead = models.BooleanField(help_text="No machine here has it, and none was used for two years.")

    changed_at = models.DateTimeField(help_text="When any of its figures last changed.")
    computed_at = models.DateTimeField()

    class Meta:
        verbose_name = _("stock target")
        verbose_name_plural = _("stock targets")
        ordering = ["site__code", "item__code"]
        constraints = [models.UniqueConstraint(name="stock_target", fields=["site", "item"])]
        # Each index slows the recompute. These serve the list's first order, and `changed_since` and the counts.
        indexes = [
            BlanksLastIndex(name="stock_target_dearest", fields=["-order_value", "id"]),
            models.Index(name="stock_target_changed", fields=["changed_at"]),
        ]

    def __str__(self) -> str:
        return gettext("%(item)s at %(site)s") % {"item": self.item, "site": self.site}

    def get_absolute_url(self) -> str:
        return reverse("stocktarget-detail", args=[self.pk])

    @property
    def planned_demand(self) -> float:
        return self.annual_demand - self.unplanned_demand

    @property
    def under_minimum(self) -> bool:
        return bool(self.on_hand < self.class_minimum)

    @property
    def order_by(self) -> date | None:
        return self.short_on and self.short_on - timedelta(days=self.lead_days)
