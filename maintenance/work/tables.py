from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, Table
from core.templatetags.display import link
from maintenance.tables import type_column
from maintenance.templatetags.machines import machine_link


def _mark(title: str) -> Column:
    return Column(title, show=lambda marked: "×" if marked else "")


class OperationTable(Table):
    type = type_column()
    number = NumberColumn("No.", show=str, minor=True)
    assembly = Column("Assembly", show=link, order_by="assembly__code", default="Whole machine", minor=True)
    text = Column("Operation", linkify=True)
    daily = _mark("Daily")
    weekly = _mark("Weekly")
    rt = _mark("RT")
    rc1 = _mark("RC1")
    rc2 = _mark("RC2")
    rk = _mark("RK")


class RoutineTable(Table):
    type = type_column()
    code = CodeColumn("Code", minor=True)
    name = Column("Name", linkify=True)
    every = Column("Every", order_by=("interval_days", "interval_months", "interval_hours"))
    checklist = Column("Checklist", minor=True)
    active = Column("Active", show=lambda active: "yes" if active else "no", minor=True)


class OrderTable(Table):
    number = CodeColumn("Order", order_by="pk", minor=True)
    due = BadgeColumn("Due", "maintenance/work/due.html")
    machine = Column("Machine", show=machine_link, order_by=("site__code", "machine__code"))
    title = BadgeColumn("Job", "maintenance/work/title.html")
    status = BadgeColumn("Status", "maintenance/work/status.html")
    assignee = Column("Assigned to", order_by="assignee__username", minor=True)
