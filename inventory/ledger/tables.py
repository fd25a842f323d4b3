from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.pages.tables import BadgeColumn, Column, NumberColumn, Table, TimeColumn
from core.text import exact
from inventory.tables import ItemColumn, minor_site_column, quantity_column


class MovementTable(Table):
    moved_at = TimeColumn(_("When"))
    site = minor_site_column()
    item = ItemColumn(
        _("Item"),
        accessor="line__item",
        linkify=lambda record: record.line.get_absolute_url(),
        order_by="line__item__code",
    )
    kind = BadgeColumn(_("What"), "inventory/ledger/what.html", minor=True)
    change = NumberColumn(
        pgettext_lazy("movement", "Change"), show=lambda change: f"{'+' if change > 0 else ''}{exact(change, 4)}"
    )
    balance = quantity_column(_("Balance"), minor=True)
    by = Column(pgettext_lazy("movement", "By"), order_by="by__username", minor=True)
