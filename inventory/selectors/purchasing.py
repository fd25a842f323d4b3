"""A purchase order with all that its page and its documents show."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db.models import F, OuterRef, Subquery, Sum
from django.db.models.functions import Round

from inventory.models import PurchaseLine, PurchaseOrder


@dataclass(frozen=True)
class OrderSheet:
    order: PurchaseOrder
    lines: list[PurchaseLine]

    @property
    def value(self) -> Decimal:
        return sum((line.value or Decimal(0) for line in self.lines), Decimal(0))

    @property
    def unpriced(self) -> int:
        return sum(line.unit_price is None for line in self.lines)


def order_sheet(order: PurchaseOrder) -> OrderSheet:
    return OrderSheet(order, list(order.lines.select_related("item")))


def order_value() -> Any:
    """An annotation: the value of an order's priced lines."""
    lines = PurchaseLine.objects.filter(order=OuterRef("pk")).order_by().values("order")
    return Subquery(lines.annotate(total=Round(Sum(F("quantity") * F("unit_price")), 4)).values("total"))
