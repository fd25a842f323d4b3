from django.utils.translation import gettext_lazy as _

from core.pages.tables import BadgeColumn, Column, NumberColumn, SiteColumn, Table
from core.text import figure, percent, rough


class TargetTable(Table):
    site = SiteColumn()
    item = Column(_("Item"), linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    order_now = BadgeColumn(_("Order now"), "inventory/order_now.html")
    order_value = NumberColumn(_("Order value"), show=lambda value: figure(value or None), minor=True)
    on_hand = NumberColumn(_("On hand"), minor=True)
    on_order = NumberColumn(_("On order"), minor=True)
    reorder_point = NumberColumn(_("Reorder at"), minor=True)
    order_up_to = NumberColumn(_("Fill up to"), minor=True)
    annual_demand = NumberColumn(_("Demand a year"), show=lambda value: figure(value, 2), minor=True)
    expected_fill = NumberColumn(_("Fill of unplanned demand"), show=percent, minor=True)


class OptimumTable(Table):
    site = BadgeColumn(_("Site"), "inventory/optimum_link.html", order_by="site__code")
    current_fill = NumberColumn(_("Fill today"), show=percent)
    current_value = NumberColumn(_("Stock today"), show=rough, minor=True)
    expected_fill = NumberColumn(_("Fill at the optimum"), show=percent)
    stock_value = NumberColumn(_("Stock at the optimum"), show=rough, minor=True)


class OverrideTable(Table):
    site = SiteColumn()
    item = Column(_("Item"), linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    reorder_point = NumberColumn(_("Reorder at"))
    order_up_to = NumberColumn(_("Fill up to"))
    reason = Column(_("Reason"), minor=True)
