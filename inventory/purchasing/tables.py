from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, Table
from core.templatetags.display import link
from inventory.tables import DayColumn, ItemColumn, minor_site_column, quantity_column


class SupplierTable(Table):
    code = CodeColumn(_("Code"), linkify=True)
    name = Column(_("Name"))
    email = Column(_("E-mail"), minor=True)
    phone = Column(_("Phone"), minor=True)


class PurchaseTable(Table):
    number = CodeColumn(pgettext_lazy("purchase order", "Order"), linkify=True, order_by="pk")
    site = minor_site_column()
    supplier = Column(_("Supplier"), show=link, order_by="supplier__name")
    status = BadgeColumn(_("Status"), "inventory/purchasing/status.html")
    approved_at = DayColumn(pgettext_lazy("purchase order", "Approved"), minor=True)
    sent_at = DayColumn(pgettext_lazy("purchase order", "Sent"), minor=True)
    value = NumberColumn(_("Value"), minor=True)


class PurchaseLineTable(Table):
    order = CodeColumn(
        pgettext_lazy("purchase order", "Order"),
        accessor="order__number",
        linkify=lambda record: record.get_absolute_url(),
        order_by="order_id",
    )
    site = minor_site_column()
    item = ItemColumn(_("Item"), show=link, order_by="item__code")
    supplier = Column(_("Supplier"), accessor="order__supplier", order_by="order__supplier__name", minor=True)
    status = Column(_("Status"), accessor="order__status", minor=True)
    quantity = quantity_column(pgettext_lazy("quantity", "Ordered"))
    received = quantity_column(pgettext_lazy("quantity", "Received"))
    unit_price = NumberColumn(_("Price"), minor=True)
