"""A site's sheets: its tolls and clocks, and the summaries that spare a page from reading all of those."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from reliability.stats.samples import Floats, Ints
from reports import course, layouts, tolls
from reports.layouts import Layout, Rows, rows_of
from reports.listing import ORDERS, SHOWS, Listing
from reports.sums import NAMES, add_up, column, is_idle

Filled = tuple[Layout, date, Rows]


class Summaries:
    """`months` are their first days, from the site's earliest records to the day on which the sums end."""

    def __init__(self, site_id: int, machine_ids: Sequence[int], months: Sequence[date]) -> None:
        self._site, self._machines, self._months = site_id, np.sort(machine_ids), months
        self._days = np.array([month.toordinal() for month in months])

    def sheets(self, single: Rows, split: Rows, clocks: Rows) -> Iterator[Filled]:
        for kind, layout in enumerate(layouts.SINGLE_TOLLS):
            yield from self._filed(layout, single.compress(single["kind"] == kind))
        yield from self._filed(layouts.SPLIT_TOLLS, split)
        yield from self._filed(layouts.COURSE, clocks)
        every = np.concatenate([single, split])
        sums = self._by_month_and_machine(every, tolls.figures(every))
        sums += self._by_month_and_machine(clocks, course.figures(clocks))
        yield from self._balances(sums)
        yield from self._filed(layouts.MONTHS, self._month_rows(sums))
        failures = every.compress(every["kind"] == layouts.FAILURE)
        for by, layout in layouts.CAUSES.items():
            yield from self._causes(layout, failures, failures[by])
        yield from self._tallies(Listing(single))

    def _month_of(self, days: Ints) -> Ints:
        return np.searchsorted(self._days, days, "right") - 1

    def _filed(self, layout: Layout, rows: Rows, days: Ints | None = None) -> Iterator[Filled]:
        """Each row goes to the sheet of its own day, or of the one given for it."""
        days = rows["day"] if days is None else days
        starts = sorted({layout.start_for(month) for month in self._months})
        order = np.argsort(days, kind="stable")
        rows = rows.take(order)
        edges = np.searchsorted(days[order], [start.toordinal() for start in starts[1:]]).tolist()
        for start, first, last in zip(starts, [0, *edges], [*edges, len(rows)], strict=True):
            yield layout, start, rows[first:last]

    def _by_month_and_machine(self, rows: Rows, figures: dict[str, Floats]) -> Floats:
        shape = len(self._months), len(self._machines)
        cells = self._month_of(rows["day"]) * shape[1] + np.searchsorted(self._machines, rows["machine"])
        return add_up(figures, cells, shape[0] * shape[1]).reshape(*shape, len(NAMES))

    def _balances(self, sums: Floats) -> Iterator[Filled]:
        rows = np.zeros(sums.shape[:2], layouts.BALANCES.row)
        rows["machine"], rows["sums"] = self._machines, sums.cumsum(axis=0)
        for month, balances in zip(self._months[1:], rows, strict=False):
            layout = layouts.CLOSING_BALANCES if month == self._months[-1] else layouts.BALANCES
            yield layout, month, balances.compress(balances["sums"].any(axis=1))

    def _month_rows(self, sums: Floats) -> Rows:
        idle, row = is_idle(sums), layouts.MONTHS.row
        months, machines = np.nonzero(idle & (column(sums, "calendar_hours") > 0))
        each = rows_of(row, day=self._days[months], idle=self._machines[machines], sums=sums[months, machines])
        others = rows_of(row, day=self._days, sums=(sums * ~idle[..., None]).sum(axis=1))
        return np.concatenate([each, others[others["sums"].any(axis=1)]])

    def _causes(self, layout: Layout, failures: Rows, subjects: Ints) -> Iterator[Filled]:
        pairs, own = np.unique(self._month_of(failures["day"]) << 32 | subjects, return_inverse=True)
        figures = tolls.figures(failures)
        added = {name: np.bincount(own, figures[name], len(pairs)) for name in layouts.CAUSE_FIGURES}
        rows, days = rows_of(layout.row, subject=pairs & 0xFFFFFFFF, **added), self._days[pairs >> 32]
        if layout.months > 1:
            rows["day"] = days
        return self._filed(layout, rows, days)

    def _tallies(self, listing: Listing) -> Iterator[Filled]:
        months, sizes = self._month_of(listing.days), [size(listing) for size in ORDERS.values()]
        # The records are in the order of their keys, which a stable sort keeps among equals.
        orders = [np.lexsort((size, months)) for size in sizes]
        for show in SHOWS:
            layout, shown = layouts.tallies(show), listing.shown(show)
            counts = np.bincount(months[shown], minlength=len(self._days))
            rows = rows_of(layout.row, day=self._days, site=self._site, records=counts)
            rows["sums"] = add_up(listing.sums[shown], months[shown], len(rows))
            rows, is_shown = rows[counts > 0], np.bincount(shown, minlength=len(months)) > 0
            for at, (size, order) in enumerate(zip(sizes, orders, strict=True)):
                tops = order[is_shown[order]][rows["records"].cumsum(dtype=int) - 1]
                rows["top_size"][:, at], rows["top_key"][:, at] = size[tops], listing.keys[tops]
            yield from self._filed(layout, rows)
