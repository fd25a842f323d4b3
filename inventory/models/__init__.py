from inventory.models.items import Item
from inventory.models.store import Movement, StockLine, Usage
from inventory.models.targets import StockTarget

__all__ = ["Item", "Movement", "StockLine", "StockTarget", "Usage"]
