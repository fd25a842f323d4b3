from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table
from core.templatetags.display import link
from inventory.tables import DayColumn, minor_site_column, quantity_column


class SupplierTable(Table):
    code = CodeColumn("Code", linkify=True)
    name = Column("Name")
    email = Column("E-mail", minor=True)
    phone = Column("Phone", minor=True)


class PurchaseTable(Table):
    number = CodeColumn("Order", linkify=True, order_by="pk")
    site = SiteColumn()
    supplier = Column("Supplier", show=link, order_by="supplier__name")
    status = BadgeColumn("Status", "inventory/purchasing/status.html")
    approved_at = DayColumn("Approved", minor=True)
    sent_at = DayColumn("Sent", minor=True)
    value = NumberColumn("Value", minor=True)


class PurchaseLineTable(Table):
    order = CodeColumn(
        "Order", accessor="order__number", linkify=lambda record: record.get_absolute_url(), order_by="order_id"
    )
    site = minor_site_column()
    item = Column("Item", show=link, order_by="item__code")
    supplier = Column("Supplier", accessor="order__supplier", order_by="order__supplier__name", minor=True)
    status = Column("Status", accessor="order__status", minor=True)
    quantity = quantity_column("Ordered")
    received = quantity_column("Received")
    unit_price = NumberColumn("Price", minor=True)
