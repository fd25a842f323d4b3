from core.pages.tables import BadgeColumn, Column, NumberColumn, SiteColumn, Table
from core.text import figure, percent
from maintenance.tables import machine_column, part_column, type_column
from reliability.templatetags.reliability import per_million


class PartEstimateTable(Table):
    type = type_column("part__type")
    part = part_column()
    pattern = BadgeColumn("Pattern", "reliability/pattern.html")
    failures = NumberColumn("Failures")
    rate = NumberColumn("λ per 10⁶ h", show=per_million)
    shape = NumberColumn("Shape", show=figure, minor=True)
    scale = NumberColumn("Scale, h", show=figure, minor=True)


class MachineEstimateTable(Table):
    site = SiteColumn()
    machine = machine_column()
    down_since = BadgeColumn("State", "reliability/state.html")
    availability = NumberColumn("Availability", show=percent)
    operating_hours = NumberColumn("Operating hours", show=figure, minor=True)
    failures = NumberColumn("Failures", minor=True)
    mtbf_hours = NumberColumn("MTBF, h", show=figure)
    mttr_hours = NumberColumn("MTTR, h", show=figure, minor=True)
    trend = Column("Trend", minor=True)


class StudyTable(Table):
    name = Column("Study", linkify=True)
    site = SiteColumn()
    note = Column("Note", minor=True, orderable=False)
