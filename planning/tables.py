from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table
from core.text import day, figure, rough
from maintenance.tables import machine_column, part_column, type_column


class StopTable(Table):
    start = BadgeColumn("Start", "planning/start.html")
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn("Level", "maintenance/level.html")
    due_hours = NumberColumn("At running hours", show=figure, minor=True)
    downtime_days = NumberColumn("Down, days", minor=True)
    parts = BadgeColumn("Parts to replace", "planning/stop_parts.html")


class PlannedReplacementTable(Table):
    start = BadgeColumn("Replace on", "planning/start.html")
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn("At", "maintenance/level.html")
    part = part_column()
    quantity = NumberColumn("Quantity")
    due = CodeColumn("Falls due", show=day, minor=True)
    interval_hours = NumberColumn("Interval, h", show=figure, minor=True)
    basis = CodeColumn("Interval from", minor=True)


class AdviceTable(Table):
    type = type_column("part__type")
    part = part_column()
    interval_hours = BadgeColumn("Advice", "planning/advice.html")
    practice_hours = NumberColumn("Replaced today at, h", show=figure, default="failure", minor=True)
    part__life_hours = NumberColumn("Catalogue life, h", show=figure, minor=True)
    yearly_saving = NumberColumn("Saving a year", show=rough)


class ApprovedStopTable(Table):
    start = CodeColumn("Start", show=day)
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn("Level", "maintenance/level.html")
    downtime_days = NumberColumn("Down, days")
    note = Column("Note", minor=True)


class AdoptedIntervalTable(Table):
    type = type_column("part__type")
    part = Column("Part", linkify=lambda record: record.get_absolute_url(), order_by="part__code")
    interval_hours = NumberColumn("Interval, h", default="run to failure")
    reason = Column("Reason", minor=True)


class WindowTable(Table):
    name = Column("Window", linkify=True)
    site = SiteColumn()
    kind = Column("Kind")
    start = CodeColumn("First day", show=day)
    end = CodeColumn("Last day", show=day, minor=True)


class StopMoveTable(Table):
    start = CodeColumn("Moved to", show=day, linkify=True)
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn("Level", "maintenance/level.html")
    was_due = CodeColumn("Was due", show=day, minor=True)
    reason = Column("Reason", minor=True)
