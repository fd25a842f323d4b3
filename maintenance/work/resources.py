from core.resources import NeverImported, Resource, register
from core.services.records import remove
from maintenance import models
from maintenance.services import checklists, orders, routines
from maintenance.work import filters, serializers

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
    NeverImported(
        "work-orders",
        models.WorkOrder,
        serializers.WorkOrderSerializer,
        filters.OrderFilters,
        related=("site", "machine__site", "routine", "assignee", "completed_by", "signed_by"),
        save=orders.save_orders,
    )
)
