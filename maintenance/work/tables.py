from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, Table
from core.templatetags.display import link
from maintenance.tables import type_column
from maintenance.templatetags.machines import machine_link


def _mark(title: StrOrPromise) -> Column:
    return Column(title, show=lambda marked: "×" if marked else "", minor=True)


class OperationTable(Table):
    type = type_column()
    number = NumberColumn(_("No."), show=str, minor=True)
    assembly = Column(_("Assembly"), show=link, order_by="assembly__code", default=_("Whole machine"), minor=True)
    text = Column(_("Operation"), linkify=True)
    daily = _mark(_("Daily"))
    weekly = _mark(_("Weekly"))
    rt = _mark("RT")
    rc1 = _mark("RC1")
    rc2 = _mark("RC2")
    rk = _mark("RK")


class RoutineTable(Table):
    type = type_column()
    code = CodeColumn(_("Code"), minor=True)
    name = Column(_("Name"), linkify=True)
    every = Column(pgettext_lazy("interval", "Every"), order_by=("interval_days", "interval_months", "interval_hours"))
    checklist = Column(_("Checklist"), minor=True)
    active = Column(_("Active"), show=lambda active: _("yes") if active else _("no"), minor=True)


class OrderTable(Table):
    number = CodeColumn(pgettext_lazy("work order", "Order"), order_by="pk", minor=True)
    due = BadgeColumn(pgettext_lazy("date", "Due"), "maintenance/work/due.html")
    machine = Column(_("Machine"), show=machine_link, order_by=("site__code", "machine__code"))
    title = BadgeColumn(_("Job"), "maintenance/work/job.html")
    status = BadgeColumn(_("Status"), "maintenance/work/status.html", minor=True)
    assignee = Column(_("Assigned to"), order_by="assignee__username", minor=True)
