from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table, TimeColumn
from core.templatetags.display import link


def machine_column() -> Column:
    return CodeColumn("Machine", show=lambda machine: link(machine, machine.code), order_by="machine__code")


def part_column() -> Column:
    return Column("Part", show=link, order_by="part__code")


def type_column(accessor: str = "type") -> Column:
    return CodeColumn("Type", show=lambda of: link(of, of.code), accessor=accessor, order_by=f"{accessor}__code")


class NamedTable(Table):
    code = CodeColumn("Code", linkify=True)
    name = Column("Name")


class PartTable(Table):
    type = type_column()
    code = CodeColumn("Code", linkify=True)
    name = Column("Name")
    drawing = CodeColumn("Drawing", minor=True)
    slots = NumberColumn("Fitted")
    life_hours = NumberColumn("Catalogue life, h", minor=True)
    wear_class = Column("Wear class", minor=True)
    item = CodeColumn("Stock item", minor=True)


class CycleTable(Table):
    type = type_column()
    level = BadgeColumn("Level", "maintenance/level_link.html")
    interval_hours = NumberColumn("Every, h")
    interval_months = NumberColumn("Every, months")
    downtime_days = NumberColumn("Down, days")
    labour_hours = NumberColumn("Labour, h", minor=True)
    cost_percent = NumberColumn("Cost, % of value", minor=True)


class MachineTable(Table):
    site = SiteColumn()
    code = CodeColumn("Code", linkify=True)
    name = Column("Name")
    type = type_column()
    in_service = TimeColumn("In service", minor=True)
    retired = TimeColumn("Retired", minor=True)


class ReadingTable(Table):
    read_at = TimeColumn("Read at", linkify=True)
    site = SiteColumn()
    machine = machine_column()
    hours = NumberColumn("Meter, h")
    new_meter_hours = NumberColumn("New meter starts at, h", minor=True)


class CardTable(Table):
    failed_at = TimeColumn("Failed at", linkify=True)
    site = SiteColumn()
    machine = machine_column()
    part = part_column()
    slot = NumberColumn("Slot", minor=True)
    outcome = BadgeColumn("Stop", "maintenance/card_outcome.html", orderable=False, minor=True)
    cause = Column("Cause", minor=True)


class ReplacementTable(Table):
    replaced_at = TimeColumn("Replaced at", linkify=True)
    site = SiteColumn()
    machine = machine_column()
    part = part_column()
    slot = NumberColumn("Slot", default="all")
    hours = NumberColumn("Meter, h", minor=True)


class RepairTable(Table):
    started_at = TimeColumn("Started at", linkify=True)
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn("Level", "maintenance/level.html")
    ended_at = TimeColumn("Ended at", minor=True)
    hours = NumberColumn("Meter, h", minor=True)
