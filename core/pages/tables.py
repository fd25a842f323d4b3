"""Tables and columns for list pages."""

from collections.abc import Callable
from typing import Any

import django_tables2 as tables
from django.db.models import F, QuerySet
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from django_tables2.rows import BoundRows

from core import text
from core.paging import MANY_ROWS, RowPaginator
from core.templatetags.display import site_link


class Column(tables.Column):  # type: ignore[misc]
    """`show` formats a value. A `minor` column is dropped at phone width."""

    css = ""

    def __init__(
        self, title: StrOrPromise, *, show: Callable[[Any], Any] | None = None, minor: bool = False, **options: Any
    ) -> None:
        self.classes = f"{self.css} {'minor' if minor else ''}".strip()
        self.show = show
        super().__init__(verbose_name=title, attrs={"th": {"class": self.classes}}, **options)

    def render(self, value: Any) -> Any:
        return self.show(value) if self.show else value


class NumberColumn(Column):
    css = "number"

    def __init__(self, title: StrOrPromise, *, show: Callable[[Any], Any] = text.exact, **options: Any) -> None:
        super().__init__(title, show=show, **options)


class CodeColumn(Column):
    css = "text-nowrap"


class TimeColumn(CodeColumn):
    def render(self, value: Any, record: Any = None) -> str:
        return text.moment(value, record.site.zone)


class SiteColumn(CodeColumn):
    def __init__(self, accessor: str = "site") -> None:
        super().__init__(_("Site"), show=site_link, accessor=accessor, order_by=f"{accessor}__code")


class BadgeColumn(Column):
    """Drawn by a template that gets the row as `record`."""

    def __init__(self, title: StrOrPromise, template: str, **options: Any) -> None:
        self.template = template
        super().__init__(title, empty_values=(), **options)

    def render(self, value: Any, record: Any = None) -> SafeString:
        return render_to_string(self.template, {"record": record})


class Table(tables.Table):  # type: ignore[misc]
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, default=text.MISSING, **options)

    def settle_order(self) -> None:
        """Put blanks last whichever way a column is sorted, and break ties, so that paging is stable."""
        rows: QuerySet[Any] = self.data.data
        if self.order_by:
            self.data.data = rows.order_by(*(_blanks_last(rows, str(key)) for key in rows.query.order_by), "pk")

    def turn_to(self, number: str, *, per_page: int, count_all: bool) -> None:
        """A long list is counted to its end only on request, or for a page that lies beyond what was counted."""
        number = number if number.isdecimal() and float(number) else "1"
        is_far = float(number) * per_page > MANY_ROWS
        self.paginator = RowPaginator(self.data.data, per_page, count_all=count_all or is_far)
        self.page = self.paginator.get_page(number)
        self.page.object_list = BoundRows(self.page.object_list, self)


def _blanks_last(rows: QuerySet[Any], key: str) -> Any:
    """A column that is never blank keeps its plain order, which its index can give."""
    name = key.removeprefix("-")
    if any(field.name == name and not field.null for field in rows.model._meta.concrete_fields):
        return key
    return (F(name).asc if name == key else F(name).desc)(nulls_last=True)
