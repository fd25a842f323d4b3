from functools import partial

from core.filters import Filters
from core.resources import Resource, register
from core.services.records import remove
from maintenance import filters, models, serializers
from maintenance.services import catalogue, entries, machines
from maintenance.wear import resources as _wear  # noqa: F401  Importing them registers them.
from maintenance.wear.classes import wear_class
from maintenance.work import resources as _work  # noqa: F401

DEFECT_CODES = register(
    Resource(
        "defect-codes",
        models.DefectCode,
        serializers.DefectCodeSerializer,
        Filters,
        save=catalogue.save_defect_codes,
        remove=remove,
    )
)
TYPES = register(
    Resource(
        "types",
        models.MachineType,
        serializers.MachineTypeSerializer,
        Filters,
        save=catalogue.save_types,
        remove=remove,
    )
)
PARTS = register(
    Resource(
        "parts",
        models.Part,
        serializers.PartSerializer,
        filters.PartFilters,
        related=("type", "assembly", "defect_code"),
        annotations={"wear_class": wear_class()},
        save=catalogue.save_parts,
        remove=catalogue.remove_from_type,
    )
)
CYCLES = register(
    Resource(
        "cycles",
        models.CycleLevel,
        serializers.CycleLevelSerializer,
        filters.CycleFilters,
        related=("type",),
        save=catalogue.save_cycle_levels,
        remove=catalogue.remove_from_type,
    )
)
MACHINES = register(
    Resource(
        "machines",
        models.Machine,
        serializers.MachineSerializer,
        filters.MachineFilters,
        related=("site", "type"),
        save=machines.save_machines,
        remove=machines.remove_machine,
    )
)
READINGS = register(
    Resource(
        "readings",
        models.Reading,
        serializers.ReadingSerializer,
        filters.ReadingFilters,
        related=("site", "machine"),
        save=entries.save_readings,
        erase=partial(entries.erase_entries, models.Reading),
    )
)
FAILURES = register(
    Resource(
        "failures",
        models.FailureCard,
        serializers.FailureCardSerializer,
        filters.CardFilters,
        route="failure-cards",
        related=("site", "machine", "part", "defect_code"),
        save=entries.save_cards,
        erase=partial(entries.erase_entries, models.FailureCard),
        save_imported=partial(entries.save_cards, imported=True),
    )
)
REPLACEMENTS = register(
    Resource(
        "replacements",
        models.Replacement,
        serializers.ReplacementSerializer,
        filters.ReplacementFilters,
        related=("site", "machine", "part"),
        save=entries.save_replacements,
        erase=partial(entries.erase_entries, models.Replacement),
    )
)
REPAIRS = register(
    Resource(
        "repairs",
        models.Repair,
        serializers.RepairSerializer,
        filters.RepairFilters,
        related=("site", "machine"),
        save=entries.save_repairs,
        erase=partial(entries.erase_entries, models.Repair),
    )
)
