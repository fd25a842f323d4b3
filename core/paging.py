"""One page out of millions of rows."""

from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet

from core.bulk import one_of

MANY_ROWS = 10_000
FEW_ROWS = 1000


def first_rows(rows: QuerySet[Any], count: int) -> list[Any]:
    """As `rows[:count]`. To sort by a related record, PostgreSQL may walk all of those although few rows match."""
    if "__" in str(next(iter(rows.query.order_by or rows.model._meta.ordering), "")):
        keys = list(rows.order_by().values_list("pk", flat=True)[: FEW_ROWS + 1])
        rows = rows.filter(one_of("pk", keys)) if len(keys) <= FEW_ROWS else rows
    return list(rows[:count])


class RowPaginator(Paginator[Any]):
    """Finds the keys of a page first, so that what is shown with each row is joined only to that page's rows.

    Without `count_all`, counting stops once it is known that there are over MANY_ROWS.
    """

    def __init__(self, rows: QuerySet[Any], per_page: int, *, count_all: bool = True) -> None:
        super().__init__(rows, per_page)
        self._rows, self._count_all = rows, count_all

    @cached_property
    def count(self) -> int:
        return (self._rows if self._count_all else self._rows.order_by()[: MANY_ROWS + 1]).count()

    @property
    def more_than(self) -> int | None:
        """None when `count` is that of all the rows."""
        return MANY_ROWS if self.count > MANY_ROWS and not self._count_all else None

    def page(self, number: int | str) -> Page[Any]:
        number = self.validate_number(number)
        keys: Any = self._rows.values_list("pk", flat=True) if self.count else []
        if self.count <= MANY_ROWS:
            # Given a LIMIT, PostgreSQL may walk the whole table in order, hoping to meet these few rows early.
            keys = list(keys)
        wanted = list(keys[(number - 1) * self.per_page : number * self.per_page])
        return Page(list(self._rows.filter(pk__in=wanted)), number, self)
