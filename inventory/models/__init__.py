from inventory.models.items import Item
from inventory.models.ledger import LiveCard, Movement
from inventory.models.norms import NormCoefficient
from inventory.models.purchasing import PurchaseLine, PurchaseOrder
from inventory.models.store import StockLine, Usage
from inventory.models.suppliers import Supplier
from inventory.models.targets import SiteOptimum, StockTarget, TargetOverride
from inventory.models.workshop import RemovedUnit

__all__ = [
    "Item",
    "LiveCard",
    "Movement",
    "NormCoefficient",
    "PurchaseLine",
    "PurchaseOrder",
    "RemovedUnit",
    "SiteOptimum",
    "StockLine",
    "StockTarget",
    "Supplier",
    "TargetOverride",
    "Usage",
]
