from core.pages.tables import BadgeColumn, CodeColumn, NumberColumn, SiteColumn, Table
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
