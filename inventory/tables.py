from functools import partial
from typing import Any

from django.utils.html import format_html

from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table, TimeColumn
from core.templatetags.display import link, site_link
from core.text import day, exact


class DayColumn(CodeColumn):
    """A time, as its date at the row's site."""

    def render(self, value: Any, record: Any = None) -> str:
        return day(record.site.date_at(value))


def minor_site_column() -> Column:
    """For a table whose figures would otherwise not fit a phone."""
    return CodeColumn("Site", show=site_link, order_by="site__code", minor=True)


def quantity_column(title: str, **options: Any) -> NumberColumn:
    return NumberColumn(title, show=partial(exact, places=4), **options)


class ItemTable(Table):
    code = CodeColumn("Code", linkify=True)
    name = Column("Name")
    unit_price = NumberColumn("Price")
    lead_days = NumberColumn("Lead time, days")
    criticality = NumberColumn("Criticality", minor=True)
    supplier = Column("Usual supplier", show=link, order_by="supplier__name", minor=True)


class StockTable(Table):
    site = SiteColumn()
    item = Column("Item", linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    bin = Column("Bin", show=lambda bin: format_html('<span class="text-nowrap">{}</span>', bin))
    on_hand = quantity_column("On hand")
    needs_count = BadgeColumn("Count", "inventory/needs_count.html", minor=True)
    class_minimum = quantity_column("Class minimum", minor=True)
    value = NumberColumn("Value", order_by="worth", minor=True)


class UsageTable(Table):
    used_at = TimeColumn("Used at", linkify=True)
    site = SiteColumn()
    item = Column("Item", show=link, order_by="item__code")
    quantity = NumberColumn("Quantity")
