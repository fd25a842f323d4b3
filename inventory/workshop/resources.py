from django.db.models import Case, F, When

from core.resources import NeverImported, register
from inventory.models import RemovedUnit
from inventory.models.workshop import UnitStatus
from inventory.services import workshop
from inventory.workshop.filters import UnitFilters
from inventory.workshop.serializers import RemovedUnitSerializer

UNITS = register(
    NeverImported(
        "removed-units",
        RemovedUnit,
        RemovedUnitSerializer,
        UnitFilters,
        related=("site", "item", "machine"),
        annotations={"turnaround": Case(When(status=UnitStatus.SHELVED, then=F("finished_at") - F("removed_at")))},
        save=workshop.save_units,
        remove=workshop.remove_unit,
    )
)
