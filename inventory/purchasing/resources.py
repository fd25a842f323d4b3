from core.filters import Filters
from core.resources import NeverImported, Resource, register
from core.services.records import remove
from inventory import models
from inventory.purchasing import filters, serializers
from inventory.selectors.purchasing import order_value
from inventory.services import drafts

SUPPLIERS = register(
    Resource(
        "suppliers", models.Supplier, serializers.SupplierSerializer, Filters, save=drafts.save_suppliers, remove=remove
    )
)
PURCHASES = register(
    NeverImported(
        "purchase-orders",
        models.PurchaseOrder,
        serializers.PurchaseOrderSerializer,
        filters.PurchaseFilters,
        related=("site", "supplier", "approved_by"),
        annotations={"value": order_value()},
        save=drafts.save_orders,
    )
)
PURCHASE_LINES = register(
    NeverImported(
        "purchase-lines",
        models.PurchaseLine,
        serializers.PurchaseLineSerializer,
        filters.PurchaseLineFilters,
        related=("site", "item", "order__supplier"),
        save=drafts.save_lines,
        remove=drafts.remove_line,
    )
)
