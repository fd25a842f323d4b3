from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table
from core.text import exact
from inventory.tables import DayColumn


class UnitTable(Table):
    number = CodeColumn("Unit", order_by="pk", minor=True)
    site = SiteColumn()
    item = Column("Item", linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    machine = CodeColumn("From", accessor="machine__code", minor=True)
    removed_at = DayColumn("Removed", minor=True)
    status = BadgeColumn("Status", "inventory/workshop/status.html")
    turnaround_days = NumberColumn(
        "Turnaround, days", show=lambda days: exact(days, 1), order_by="turnaround", minor=True
    )
    cost = NumberColumn("Cost")
