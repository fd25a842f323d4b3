from core.pages.tables import BadgeColumn, Column, NumberColumn, Table
from core.text import percent


class SiteTable(Table):
    code = BadgeColumn("Code", "core/site_link.html")
    name = Column("Name")
    kind = Column("Kind")
    timezone = Column("Time zone", minor=True)
    target_fill = NumberColumn("Target fill", show=percent, minor=True)
