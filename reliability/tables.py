from django.utils.translation import gettext_lazy as _

from core.pages.tables import BadgeColumn, Column, NumberColumn, SiteColumn, Table
from core.text import figure, percent
from maintenance.tables import part_column, type_column
from maintenance.wear.tables import SiteMachineColumn
from reliability.templatetags.reliability import per_million


class PartEstimateTable(Table):
    type = type_column("part__type")
    part = part_column()
    pattern = BadgeColumn(_("Pattern"), "reliability/pattern.html")
    failures = NumberColumn(_("Failures"), minor=True)
    rate = NumberColumn(_("λ per 10⁶ h"), show=per_million, minor=True)
    shape = NumberColumn(_("Shape"), show=figure, minor=True)
    scale = NumberColumn(_("Scale, h"), show=figure, minor=True)


class MachineEstimateTable(Table):
    machine = SiteMachineColumn()
    down_since = BadgeColumn(_("State"), "reliability/state.html")
    availability = NumberColumn(_("Availability"), show=percent)
    operating_hours = NumberColumn(_("Operating hours"), show=figure, minor=True)
    failures = NumberColumn(_("Failures"), minor=True)
    mtbf_hours = NumberColumn("MTBF, h", show=figure, minor=True)
    mttr_hours = NumberColumn("MTTR, h", show=figure, minor=True)
    trend = BadgeColumn(_("Trend"), "reliability/trend_badge.html", minor=True)


class StudyTable(Table):
    name = Column(_("Study"), linkify=True)
    site = SiteColumn()
    note = Column(_("Note"), minor=True, orderable=False)
