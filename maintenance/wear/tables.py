from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.pages.tables import CodeColumn, Column, NumberColumn, Table, TimeColumn
from core.templatetags.display import link
from core.text import exact
from maintenance.tables import part_column, type_column
from maintenance.templatetags.machines import machine_link


class SiteMachineColumn(CodeColumn):
    """Both in one, which leaves a phone room for the figures."""

    def __init__(self) -> None:
        super().__init__(_("Machine"), order_by=("site__code", "machine__code"))

    def render(self, value: Any, record: Any = None) -> str:
        return machine_link(record)


class MeasuredColumn(Column):
    """The row's `limit` and `slot`, as a link to the row."""

    def __init__(self) -> None:
        super().__init__(_("Measured"), order_by=("limit__part__code", "limit__measure", "slot"))

    def render(self, value: Any, record: Any = None) -> str:
        return link(record, value.in_slot(record.slot))


class ValueColumn(NumberColumn):
    """In the unit of the row's `limit`."""

    def render(self, value: Any, record: Any = None) -> Any:
        return record.limit.with_unit(value)


class WearLimitTable(Table):
    type = type_column("part__type")
    part = part_column()
    measure = Column(_("Measured"), linkify=True)
    new_value = NumberColumn(pgettext_lazy("value when new", "New"), show=lambda value: exact(value, 4), minor=True)
    limit_value = NumberColumn(_("Limit"), show=lambda value: exact(value, 4))
    unit = Column(pgettext_lazy("short column heading", "Unit"))


class WearMeasurementTable(Table):
    measured_at = TimeColumn(_("When"), linkify=True)
    machine = SiteMachineColumn()
    limit = MeasuredColumn()
    value = ValueColumn(_("Value"))
    hours = NumberColumn(_("Meter, h"), minor=True)
