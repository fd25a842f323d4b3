from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table, TimeColumn
from core.templatetags.display import link
from core.text import figure, percent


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


class TargetTable(Table):
    site = SiteColumn()
    item = Column("Item", linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    order_now = BadgeColumn("Order now", "inventory/order_now.html")
    order_value = NumberColumn("Order value", show=lambda value: figure(value or None), minor=True)
    on_hand = NumberColumn("On hand")
    on_order = NumberColumn("On order", minor=True)
    reorder_point = NumberColumn("Reorder at", minor=True)
    order_up_to = NumberColumn("Fill up to")
    annual_demand = NumberColumn("Demand a year", show=lambda value: figure(value, 2), minor=True)
    expected_fill = NumberColumn("Expected fill", show=percent, minor=True)
