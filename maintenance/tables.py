from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table, TimeColumn
from core.templatetags.display import link
from maintenance.wear.classes import WearClass


def machine_column() -> Column:
    return CodeColumn(_("Machine"), show=lambda machine: link(machine, machine.code), order_by="machine__code")


def part_column() -> Column:
    return Column(_("Part"), show=link, order_by="part__code")


def type_column(accessor: str = "type") -> Column:
    return CodeColumn(_("Type"), show=lambda of: link(of, of.code), accessor=accessor, order_by=f"{accessor}__code")


class NamedTable(Table):
    code = CodeColumn(_("Code"), linkify=True)
    name = Column(_("Name"))


class DefectCodeTable(NamedTable):
    name = Column(_("Name"), accessor="label", order_by="name")


class PartTable(Table):
    type = type_column()
    code = CodeColumn(_("Code"), linkify=True)
    name = Column(_("Name"))
    drawing = CodeColumn(_("Drawing"), minor=True)
    slots = NumberColumn(pgettext_lazy("how many on a machine", "Fitted"))
    life_hours = NumberColumn(_("Catalogue life, h"), minor=True)
    wear_class = Column(_("Wear class"), show=lambda name: WearClass(name).word, minor=True)
    item = CodeColumn(_("Stock item"), minor=True)


class CycleTable(Table):
    type = type_column()
    level = BadgeColumn(_("Level"), "maintenance/level_link.html")
    interval_hours = NumberColumn(_("Every, h"))
    interval_months = NumberColumn(_("Every, months"))
    downtime_days = NumberColumn(_("Down, days"), minor=True)
    labour_hours = NumberColumn(_("Labour, h"), minor=True)
    cost_percent = NumberColumn(
        # xgettext:no-python-format
        _("Cost, % of value"),
        minor=True,
    )


class MachineTable(Table):
    site = SiteColumn()
    code = CodeColumn(_("Code"), linkify=True)
    name = Column(_("Name"))
    type = type_column()
    in_service = TimeColumn(pgettext_lazy("date", "In service"), minor=True)
    retired = TimeColumn(pgettext_lazy("date", "Retired"), minor=True)


class ReadingTable(Table):
    read_at = TimeColumn(_("Read at"), linkify=True)
    site = SiteColumn()
    machine = machine_column()
    hours = NumberColumn(_("Meter, h"))
    new_meter_hours = NumberColumn(_("New meter starts at, h"), minor=True)


class CardTable(Table):
    failed_at = TimeColumn(_("Failed at"), linkify=True)
    site = SiteColumn()
    machine = machine_column()
    part = BadgeColumn(_("Part"), "maintenance/card_part.html", order_by="part__code")
    slot = NumberColumn(_("Slot"), minor=True)
    outcome = BadgeColumn(
        pgettext_lazy("downtime", "Stop"), "maintenance/card_outcome.html", orderable=False, minor=True
    )
    cause = Column(_("Cause"), minor=True)


class ReplacementTable(Table):
    replaced_at = TimeColumn(_("Replaced at"), linkify=True)
    site = SiteColumn()
    machine = machine_column()
    part = part_column()
    slot = NumberColumn(_("Slot"), default=pgettext_lazy("slots", "all"), minor=True)
    hours = NumberColumn(_("Meter, h"), minor=True)


class RepairTable(Table):
    started_at = TimeColumn(_("Started at"), linkify=True)
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn(_("Level"), "maintenance/level.html")
    ended_at = TimeColumn(_("Ended at"), minor=True)
    hours = NumberColumn(_("Meter, h"), minor=True)
