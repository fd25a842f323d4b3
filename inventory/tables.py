from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table, TimeColumn
from core.templatetags.display import link


class ItemTable(Table):
    code = CodeColumn("Code", linkify=True)
    name = Column("Name")
    unit_price = NumberColumn("Price")
    lead_days = NumberColumn("Lead time, days")
    criticality = NumberColumn("Criticality", minor=True)


class StockTable(Table):
    site = SiteColumn()
    item = Column("Item", linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    on_hand = NumberColumn("On hand")
    needs_count = BadgeColumn("Count", "inventory/needs_count.html")
    on_order = NumberColumn("On order")
    class_minimum = NumberColumn("Class minimum", minor=True)


class UsageTable(Table):
    used_at = TimeColumn("Used at", linkify=True)
    site = SiteColumn()
    item = Column("Item", show=link, order_by="item__code")
    quantity = NumberColumn("Quantity")
