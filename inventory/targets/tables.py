from core.pages.tables import BadgeColumn, Column, NumberColumn, SiteColumn, Table
from core.text import figure, percent, rough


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


class OptimumTable(Table):
    site = BadgeColumn("Site", "inventory/optimum_link.html", order_by="site__code")
    current_fill = NumberColumn("Fill today", show=percent)
    current_value = NumberColumn("Stock today", show=rough, minor=True)
    expected_fill = NumberColumn("Fill at the optimum", show=percent)
    stock_value = NumberColumn("Stock at the optimum", show=rough, minor=True)


class OverrideTable(Table):
    site = SiteColumn()
    item = Column("Item", linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    reorder_point = NumberColumn("Reorder at")
    order_up_to = NumberColumn("Fill up to")
    reason = Column("Reason", minor=True)
