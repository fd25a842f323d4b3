from core.resources import Resource, register
from core.services.records import remove
from maintenance import models
from maintenance.services import checklists, orders, routines
from maintenance.work import filters, serializers


class _NeverImported(Resource):
    @property
    def importable(self) -> bool:
        """An order is what its steps made it, so no file can complete or close one."""
        return False


CHECKLISTS = register(
    Resource(
        "checklists",
        models.Operation,
        serializers.OperationSerializer,
        filters.OperationFilters,
        related=("type", "assembly"),
        save=checklists.save_operations,
        remove=remove,
    )
)
ROUTINES = register(
    Resource(
        "routines",
        models.Routine,
        serializers.RoutineSerializer,
        filters.RoutineFilters,
        related=("type",),
        save=routines.save_routines,
        remove=remove,
    )
)
ORDERS = register(
    _NeverImported(
        "work-orders",
        models.WorkOrder,
        serializers.WorkOrderSerializer,
        filters.OrderFilters,
        related=("site", "machine__site", "routine", "assignee", "completed_by", "signed_by"),
        save=orders.save_orders,
    )
)
