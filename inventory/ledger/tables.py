from functools import partial

from core.pages.tables import BadgeColumn, Column, NumberColumn, SiteColumn, Table, TimeColumn
from core.text import exact


class MovementTable(Table):
    moved_at = TimeColumn("When")
    site = SiteColumn()
    item = Column(
        "Item",
        accessor="line__item",
        linkify=lambda record: record.line.get_absolute_url(),
        order_by="line__item__code",
    )
    kind = BadgeColumn("What", "inventory/ledger/what.html")
    change = NumberColumn("Change", show=lambda change: f"{'+' if change > 0 else ''}{exact(change, 4)}")
    balance = NumberColumn("Balance", show=partial(exact, places=4))
    by = Column("By", order_by="by__username", minor=True)
