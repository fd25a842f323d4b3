from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.language import retell
from core.pages.tables import BadgeColumn, CodeColumn, Column, NumberColumn, SiteColumn, Table
from core.text import day, figure, rough
from maintenance.tables import machine_column, part_column, type_column


class StopTable(Table):
    start = BadgeColumn(pgettext_lazy("plan", "Start"), "planning/start.html")
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn(_("Level"), "maintenance/level.html")
    due_hours = NumberColumn(_("At running hours"), show=figure, minor=True)
    downtime_days = NumberColumn(_("Down, days"), minor=True)
    parts = BadgeColumn(_("Parts to replace"), "planning/stop_parts.html", minor=True)


class PlannedReplacementTable(Table):
    start = BadgeColumn(_("Replace on"), "planning/start.html")
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn(pgettext_lazy("plan", "At"), "maintenance/level.html", minor=True)
    part = part_column()
    quantity = NumberColumn(_("Quantity"), minor=True)
    due = CodeColumn(_("Falls due"), show=day, minor=True)
    interval_hours = NumberColumn(_("Interval, h"), show=figure, minor=True)
    basis = CodeColumn(_("Interval from"), minor=True)


class AdviceTable(Table):
    type = type_column("part__type")
    part = part_column()
    interval_hours = BadgeColumn(_("Advice"), "planning/advice.html")
    practice_hours = NumberColumn(
        _("Replaced today at, h"), show=figure, default=pgettext_lazy("replaced at", "failure"), minor=True
    )
    part__life_hours = NumberColumn(_("Catalogue life, h"), show=figure, minor=True)
    yearly_saving = NumberColumn(_("Saving a year"), show=rough, minor=True)


class ApprovedStopTable(Table):
    start = CodeColumn(pgettext_lazy("plan", "Start"), show=day)
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn(_("Level"), "maintenance/level.html")
    downtime_days = NumberColumn(_("Down, days"), minor=True)
    note = Column(_("Note"), show=retell, minor=True)


class AdoptedIntervalTable(Table):
    type = type_column("part__type")
    part = Column(_("Part"), linkify=lambda record: record.get_absolute_url(), order_by="part__code")
    interval_hours = NumberColumn(_("Interval, h"), default=_("run to failure"))
    reason = Column(_("Reason"), minor=True)


class WindowTable(Table):
    name = Column(_("Window"), linkify=True)
    site = SiteColumn()
    kind = Column(_("Kind"))
    start = CodeColumn(_("First day"), show=day)
    end = CodeColumn(_("Last day"), show=day, minor=True)


class StopMoveTable(Table):
    start = CodeColumn(_("Moved to"), show=day, linkify=True)
    site = SiteColumn()
    machine = machine_column()
    level = BadgeColumn(_("Level"), "maintenance/level.html")
    was_due = CodeColumn(_("Was due"), show=day, minor=True)
    reason = Column(_("Reason"), minor=True)
