from maintenance.models.catalogue import CycleLevel, DefectCode, Level, MachineType, Part
from maintenance.models.events import STANDING, FailureCard, MachineEntry, Reading, Repair, Replacement
from maintenance.models.machines import Machine
from maintenance.models.wear import WearLimit, WearMeasurement

__all__ = [
    "STANDING",
    "CycleLevel",
    "DefectCode",
    "FailureCard",
    "Level",
    "Machine",
    "MachineEntry",
    "MachineType",
    "Part",
    "Reading",
    "Repair",
    "Replacement",
    "WearLimit",
    "WearMeasurement",
]
