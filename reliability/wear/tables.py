from core.pages.tables import BadgeColumn, CodeColumn, Table, TimeColumn
from core.text import day
from maintenance.wear.tables import MeasuredColumn, SiteMachineColumn, ValueColumn


class WearTrendTable(Table):
    machine = SiteMachineColumn()
    limit = MeasuredColumn()
    used = BadgeColumn("Used", "reliability/wear_state.html")
    value = ValueColumn("Latest", minor=True)
    measured_at = TimeColumn("Measured at", minor=True)
    limit_on = CodeColumn("At limit", show=day)
