"""A machine's clock as stretches of even pace, from which any period's calendar and running hours follow."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from maintenance.clock import Clock
from maintenance.meter import figures as meter_figures
from reliability.stats.samples import Floats
from reports.layouts import COURSE, Rows, rows_of

_INSTANT = 1e-6


def course_of(machine_id: int, clock: Clock, months: Mapping[float, int]) -> Rows:
    """`months` gives the day on which each begins, by its time. No stretch crosses one, or passes the last."""
    opens, closes = clock.time(clock.logbook.recorded_from), max(months)
    times = sorted(time for time in {opens, clock.present, *months, *_bends(clock)} if opens <= time <= closes)
    hours, starts = np.diff([clock.hours_at(time) for time in times]).clip(0), np.array(times[:-1])
    days = np.array(list(months.values()))[np.searchsorted(list(months), starts, "right") - 1]
    recorded = starts < clock.present
    rows = rows_of(COURSE.row, machine=machine_id, day=days, starts=starts, ends=times[1:], hours=hours)
    rows["recorded"] = recorded
    return rows[recorded | (hours > 0)]


def figures(course: Rows, starts: Floats | float = -np.inf, ends: Floats | float = np.inf) -> dict[str, Floats]:
    """What each stretch adds to the fields of `Sums` between two times."""
    within = (np.minimum(course["ends"], ends) - np.maximum(course["starts"], starts)).clip(0)
    share = within / (course["ends"] - course["starts"])
    return {"calendar_hours": within * course["recorded"], "operating_hours": course["hours"] * share}


def _bends(clock: Clock) -> set[float]:
    """Every time at which the clock changes its pace."""
    if clock.last_read_at is None:
        return {clock.end, *(time for span in clock.all_stops.merged for time in span)}
    read = [clock.time(figure.at) for figure in meter_figures(clock.logbook)]
    # The clock jumps where two figures share a time.
    jumps = (time + side for time, then in pairwise(read) if time == then for side in (-_INSTANT, _INSTANT))
    return {clock.end, *read, *jumps}
