from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core.models import Entry, Record, Site, amount_field, history, time_field
from core.models.search import SearchIndex
from core.roles import Right
from core.text import exact
from inventory.models.items import Item


@dataclass(frozen=True)
class StatedCount:
    """What a form, a request or a file says is on the shelf."""

    figure: Decimal
    at: datetime | None = None


class StockLine(Record):
    """What a site has of an item."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "item_id")
    fixed = ("site", "item")
    searched = ("bin",)

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    item = models.ForeignKey(Item, on_delete=models.PROTECT, related_name="+", verbose_name=_("item"))
    bin = models.CharField(
        _("bin"), max_length=60, blank=True, help_text=_("Where it is kept, such as a rack and a shelf.")
    )
    on_hand = amount_field(_("on hand"), default=0, help_text=_("A new figure is booked as a count."))
    on_order = amount_field(
        _("on order elsewhere"), default=0, help_text=_("Ordered without a purchase order in Remont.")
    )
    class_minimum = amount_field(_("class minimum"), default=0, help_text=_("A floor that no target goes under."))
    needs_count = models.BooleanField(
        _("needs a count"),
        default=False,
        help_text=_("The books are in doubt. A count clears this; untick it if the figure is right."),
    )
    # The undated figure that a file last stated, so that the same file again undoes no movement made since.
    imported_count = amount_field("last imported count", null=True, editable=False)

    # The ledger is the history of what is on hand.
    history = history("on_hand", "needs_count", "imported_count")

    class Meta:
        verbose_name = _("stock line")
        verbose_name_plural = _("stock lines")
        ordering = ["site__code", "item__code"]
        indexes = [SearchIndex(name="stock_line_search", fields=["search_text"])]
        constraints = [
            models.UniqueConstraint(name="stock_line", fields=["site", "item"]),
            models.CheckConstraint(
                name="stock_not_negative", condition=Q(on_hand__gte=0, on_order__gte=0, class_minimum__gte=0)
            ),
        ]

    def __str__(self) -> str:
        return gettext("%(item)s at %(site)s") % {"item": self.item, "site": self.site}

    @property
    def stated(self) -> StatedCount | None:
        """Not stored: the service books it. A property, so that it can be given to the constructor."""
        return self.__dict__.get("_stated")

    @stated.setter
    def stated(self, count: StatedCount | None) -> None:
        self.__dict__["_stated"] = count

    @property
    def value(self) -> Decimal | None:
        return None if self.item.unit_price is None else Decimal(self.on_hand * self.item.unit_price)


class Usage(Entry):
    """Past consumption of an item. It tells demand, and moves no stock."""

    site_path = "site"
    write_right = Right.RUN_SITE
    fixed = ("site", "item")
    occasion = ("site_id", "item_id", "used_at")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    item = models.ForeignKey(Item, on_delete=models.PROTECT, related_name="+", verbose_name=_("item"))
    used_at = time_field(_("used at"))
    quantity = amount_field(_("quantity"), above_zero=True)

    history = history("arrived_as")

    class Meta:
        verbose_name = _("usage record")
        verbose_name_plural = _("usage records")
        ordering = ["-used_at", "-pk"]
        constraints = [models.CheckConstraint(name="usage_quantity", condition=Q(quantity__gt=0))]

    def __str__(self) -> str:
        return f"{exact(self.quantity, 4)} × {self.item.code}"
