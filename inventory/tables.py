from functools import partial
from typing import Any

from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table, TimeColumn
from core.templatetags.display import link, site_link
from core.text import day, exact


class DayColumn(CodeColumn):
    """A time, as its date at the row's site."""

    def render(self, value: Any, record: Any = None) -> str:
        return day(record.site.date_at(value))


class ItemColumn(Column):
    css = "text-break"  # A long code would push the figures off a phone's screen.


def minor_site_column() -> Column:
    """For a table whose figures would otherwise not fit a phone."""
    return CodeColumn(_("Site"), show=site_link, order_by="site__code", minor=True)


def quantity_column(title: StrOrPromise, **options: Any) -> NumberColumn:
    return NumberColumn(title, show=partial(exact, places=4), **options)


class ItemTable(Table):
    code = CodeColumn(_("Code"), linkify=True)
    name = Column(_("Name"))
    unit_price = NumberColumn(_("Price"))
    lead_days = NumberColumn(_("Lead time, days"), minor=True)
    criticality = NumberColumn(_("Criticality"), minor=True)
    supplier = Column(_("Usual supplier"), show=link, order_by="supplier__name", minor=True)


class StockTable(Table):
    site = SiteColumn()
    item = ItemColumn(_("Item"), linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    bin = Column(_("Bin"), show=lambda bin: format_html('<span class="text-nowrap">{}</span>', bin))
    on_hand = quantity_column(_("On hand"))
    needs_count = BadgeColumn(pgettext_lazy("movement", "Count"), "inventory/needs_count.html", minor=True)
    class_minimum = quantity_column(_("Class minimum"), minor=True)
    value = NumberColumn(_("Value"), order_by="worth", minor=True)


class UsageTable(Table):
    used_at = TimeColumn(_("Used at"), linkify=True)
    site = minor_site_column()
    item = Column(_("Item"), show=link, order_by="item__code")
    quantity = NumberColumn(_("Quantity"))
