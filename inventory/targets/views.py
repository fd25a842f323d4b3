from core.models import User
from core.pages.views import Context
from core.scoping import visible
from inventory.models import StockLine, StockTarget
from inventory.services.targets import ORDERING_MARGIN_DAYS
from maintenance.models import Machine, Part


def target_context(user: User, target: StockTarget) -> Context:
    types = visible(Machine, user).filter(site=target.site).values("type")
    return {
        "parts": visible(Part, user).filter(item=target.item.code, type__in=types).select_related("type"),
        "line": visible(StockLine, user).filter(site=target.site, item=target.item).first(),
        "reserve_days": target.lead_days + ORDERING_MARGIN_DAYS,
    }
