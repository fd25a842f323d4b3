from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table
from core.text import exact
from inventory.tables import DayColumn


class UnitTable(Table):
    number = CodeColumn(pgettext_lazy("removed unit", "Unit"), order_by="pk", minor=True)
    site = SiteColumn()
    item = Column(_("Item"), linkify=lambda record: record.get_absolute_url(), order_by="item__code")
    machine = CodeColumn(pgettext_lazy("removed unit", "From"), accessor="machine__code", minor=True)
    removed_at = DayColumn(pgettext_lazy("removed unit", "Removed"), minor=True)
    status = BadgeColumn(_("Status"), "inventory/workshop/status.html")
    turnaround_days = NumberColumn(
        _("Turnaround, days"), show=lambda days: exact(days, 1), order_by="turnaround", minor=True
    )
    cost = NumberColumn(_("Cost"))
