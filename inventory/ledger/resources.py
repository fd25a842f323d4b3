from core.resources import Resource, register
from inventory.ledger.filters import MovementFilters
from inventory.ledger.serializers import MovementSerializer
from inventory.models import Movement
from inventory.selectors.stock import balance_after
from inventory.services.ledger import unpost

MOVEMENTS = register(
    Resource(
        "movements",
        Movement,
        MovementSerializer,
        MovementFilters,
        related=("site", "line__item", "by", "other_site", "reversal", "purchase"),
        annotations={"balance": balance_after()},
        erase=unpost,
    )
)
