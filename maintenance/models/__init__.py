from maintenance.models.catalogue import CycleLevel, DefectCode, Level, MachineType, Part
from maintenance.models.events import STANDING, FailureCard, MachineEntry, Reading, Repair, Replacement
from maintenance.models.machines import Machine
from maintenance.models.orders import UNFINISHED, OrderOperation, OrderPart, WorkOrder
from maintenance.models.photos import Photo
from maintenance.models.routines import Operation, Routine
from maintenance.models.wear import WearLimit, WearMeasurement

__all__ = [
    "STANDING",
    "UNFINISHED",
    "CycleLevel",
    "DefectCode",
    "FailureCard",
    "Level",
    "Machine",
    "MachineEntry",
    "MachineType",
    "Operation",
    "OrderOperation",
    "OrderPart",
    "Part",
    "Photo",
    "Reading",
    "Repair",
    "Replacement",
    "Routine",
    "WearLimit",
    "WearMeasurement",
    "WorkOrder",
]
