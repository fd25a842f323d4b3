from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.pages.tables import BadgeColumn, CodeColumn, Table, TimeColumn
from core.text import day
from maintenance.wear.tables import MeasuredColumn, SiteMachineColumn, ValueColumn


class WearTrendTable(Table):
    machine = SiteMachineColumn()
    limit = MeasuredColumn()
    used = BadgeColumn(pgettext_lazy("wear", "Used"), "reliability/wear_state.html")
    value = ValueColumn(pgettext_lazy("wear", "Latest"), minor=True)
    measured_at = TimeColumn(_("Measured at"), minor=True)
    limit_on = CodeColumn(_("At limit"), show=day)
