"""Records with their shares of the sums: which of them the list shows, and in what order."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from reliability.stats.samples import Ints
from reports import tolls
from reports.layouts import FAILURE, REPAIR, REPLACEMENT, Rows
from reports.sums import add_up, column


class Listing:
    """Tolls, added up by record. Each array has a row for each record."""

    def __init__(self, rows: Rows) -> None:
        # Of two records that are equal in an order, the one with the higher key comes first.
        keys = rows["record"] * 3 + (REPLACEMENT - rows["kind"])
        self.keys, first, own = np.unique(keys, return_index=True, return_inverse=True)
        self.tolls = rows.take(first)
        self.sums = add_up(tolls.figures(rows), own, len(first))
        self.opened = np.bincount(own, rows["opens"], len(first)) > 0
        self.days = self.tolls["day"].copy()
        np.minimum.at(self.days, own, rows["day"].copy())

    def figure(self, *names: str) -> Any:
        return sum(column(self.sums, name) for name in names)

    def shown(self, show: str) -> Ints:
        kinds, needs = SHOWS[show]
        chosen = np.isin(self.tolls["kind"], kinds)
        return np.flatnonzero(chosen & (self.figure(*needs) > 0) if needs else chosen)


class Show(NamedTuple):
    kinds: tuple[int, ...]
    needs: tuple[str, ...] = ()  # some of these figures


_STOPS = ("planned_stop_hours", "failure_stop_hours")
SHOWS = {
    "": Show((FAILURE, REPAIR, REPLACEMENT)),
    "failures": Show((FAILURE,)),
    "stops": Show((FAILURE, REPAIR), _STOPS),
    "planned-stops": Show((REPAIR,), ("planned_stop_hours",)),
    "preventive": Show((REPAIR, REPLACEMENT)),
    "unpriced": Show((FAILURE, REPAIR, REPLACEMENT), ("unpriced_records",)),
}
# Each record's size, by which the largest comes first. The tallies have a column for each, in this order.
ORDERS: dict[str, Callable[[Listing], Any]] = {
    "day": lambda listing: listing.days,
    "hours": lambda listing: listing.figure(*_STOPS),
    "work": lambda listing: listing.figure("corrective_cost", "preventive_cost"),
    "downtime": lambda listing: listing.figure("downtime_cost"),
}


def largest(sizes: Any, keys: Any, count: int) -> Ints:
    """The places of the first `count`, in order. Only those that can be among them are sorted."""
    among = (
        np.flatnonzero(sizes >= np.partition(sizes, -count)[-count]) if count < len(sizes) else np.arange(len(sizes))
    )
    return among[np.lexsort((keys[among], sizes[among]))[::-1][:count]]
