from core.models import User
from core.pages.views import Context
from core.scoping import visible
from inventory.models import Item
from inventory.targets.resources import STOCK_TARGETS
from maintenance.models import Part


def item_context(user: User, item: Item) -> Context:
    return {
        "parts": visible(Part, user).filter(item=item.code).select_related("type"),
        "targets": STOCK_TARGETS.rows(user).filter(item=item),
    }
