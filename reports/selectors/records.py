"""The cards, repairs and replacements behind a period's sums, each with its own share of them."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, partial

import numpy as np
from django.db.models import Q
from django.urls import reverse

from maintenance.models import DefectCode, Part
from reports.layouts import RECORD_KINDS, SINGLE_TOLLS, SPLIT_TOLLS, Rows, tallies
from reports.listing import ORDERS, SHOWS, Listing, largest
from reports.periods import NO_DAYS, Period
from reports.selectors.books import Books
from reports.selectors.paged import Paged
from reports.selectors.scope import Member, Scope
from reports.sums import Sums, sums_of

# Picking out sheets from more months than this would make too long a query.
_MOST_MONTHS = 100
_PAGES = {"failure": "failurecard-detail", "repair": "repair-detail", "replacement": "replacement-detail"}


@dataclass(frozen=True)
class Share:
    kind: str
    record: int
    day: date  # its first in the period
    machine: Member
    part: Part | None
    defect: DefectCode | None
    sums: Sums
    carried_over: bool  # it began before the period

    @property
    def work_cost(self) -> float | None:
        return None if self.sums.unpriced_records else self.sums.corrective_cost + self.sums.preventive_cost

    def get_absolute_url(self) -> str:
        return reverse(_PAGES[self.kind], args=[self.record])


class Records:
    """Parts and defects are given by id, with 0 for none.

    Tallies stand for most of the records of whole months. They tell which sheets can hold a page's records, and the
    other sheets are never read.
    """

    def __init__(
        self,
        scope: Scope,
        period: Period,
        *,
        show: str = "",
        part: int | None = None,
        defect: int | None = None,
        not_part: Collection[int] = (),
        not_defect: Collection[int] = (),
    ) -> None:
        if part and not scope.type:  # Only the sites that have its type need be read.
            scope = replace(scope, type=Part.objects.filter(pk=part).values_list("type__code", flat=True).first() or "")
        self._scope, self._books, self._period, self._show = scope, Books(scope), period, show
        self._only = {name: pk for name, pk in (("part", part), ("defect", defect)) if pk is not None}
        self._without = {name: list(ids) for name, ids in (("part", not_part), ("defect", not_defect)) if ids}
        self._layouts = [SINGLE_TOLLS[kind] for kind in SHOWS[show].kinds]
        picked = self._only or self._without
        self._tallied, self._ragged = (NO_DAYS, [period]) if picked else self._books.summarised(period)

    def total(self) -> Sums:
        listing = self._untallied
        return sums_of(self._tallies["sums"].sum(axis=0) + listing.sums[listing.shown(self._show)].sum(axis=0))

    def shares(self, order: str = "") -> Paged[Share]:
        """Largest or latest first."""
        count = int(self._tallies["records"].sum()) + len(self._untallied.shown(self._show))
        return Paged(count, partial(self._page, order if order in ORDERS else "day"))

    @cached_property
    def _tallies(self) -> Rows:
        return self._scope.read(tallies(self._show), self._tallied)

    @cached_property
    def _untallied(self) -> Listing:
        single = (self._books.tolls(days, self._layouts) for days in self._ragged)
        rows = np.concatenate([self._books.tolls(self._period, [SPLIT_TOLLS]), *single])
        for name, pk in self._only.items():
            rows = rows.compress(rows[name] == pk)
        for name, ids in self._without.items():
            rows = rows.compress(~np.isin(rows[name], ids))
        return Listing(rows)

    def _leading(self, order: str, count: int) -> Listing:
        """The first `count` of the tallied records lie in the `count` months of sites whose own first rank highest."""
        at, sites = list(ORDERS).index(order), defaultdict(list)
        leading = self._tallies[largest(self._tallies["top_size"][:, at], self._tallies["top_key"][:, at], count)]
        for day, site_id in leading[["day", "site"]].tolist():
            sites[date.fromordinal(day)].append(site_id)
        picked = [Q(start=month, site__in=ids) for month, ids in sites.items()] if len(sites) <= _MOST_MONTHS else []
        months = self._tallied if sites else NO_DAYS
        return Listing(self._books.tolls(months, self._layouts, Q(*picked, _connector=Q.OR)))

    def _page(self, order: str, part: slice) -> list[Share]:
        if not part.stop:
            return []
        found = []
        for listing in (self._untallied, self._leading(order, part.stop)):
            shown, sizes = listing.shown(self._show), ORDERS[order](listing)
            first = shown[largest(sizes[shown], listing.keys[shown], part.stop)]
            own = (sizes, listing.keys, listing.tolls, listing.days, listing.sums, listing.opened)
            found.append([values[first] for values in own])
        sizes, keys, *columns = (np.concatenate(pair) for pair in zip(*found, strict=True))
        page = largest(sizes, keys, part.stop)[part]
        return self._as_shares(*(values[page] for values in columns))

    def _as_shares(self, tolls: Rows, days: Rows, sums: Rows, opened: Rows) -> list[Share]:
        parts, defects = Part.objects.order_by().in_bulk(set(tolls["part"].tolist())), DefectCode.objects.in_bulk()
        whose = tolls[["machine", "kind", "record", "part", "defect"]].tolist()
        return [
            Share(
                *(RECORD_KINDS[kind], record, date.fromordinal(day), self._scope.roster.member(machine)),
                *(parts.get(part), defects.get(defect), sums_of(row), not opens),
            )
            for (machine, kind, record, part, defect), day, row, opens in zip(whose, days, sums, opened, strict=True)
        ]
