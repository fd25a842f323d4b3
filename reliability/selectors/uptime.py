import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from maintenance.clock import Clock
from maintenance.models import Machine
from maintenance.selectors.entries import logbooks
from reliability.evidence import uptime
from reliability.stats.availability import Uptime, total


def uptimes(
    machines: Sequence[Machine], *, start: datetime | None, end: datetime | None, now: datetime
) -> dict[int, Uptime]:
    """By machine id, for any period. A naive end of the period is in each machine's own zone."""
    books, found = logbooks(machines), {}
    for machine in machines:
        clock = Clock(books[machine.pk], now)
        start_time, end_time = (
            clock.time(edge.replace(tzinfo=edge.tzinfo or machine.site.zone)) if edge else open_end
            for edge, open_end in ((start, -math.inf), (end, math.inf))
        )
        found[machine.pk] = uptime(clock, start_time, end_time)
    return found


def by_month(machines_months: Iterable[Mapping[str, Any]]) -> dict[str, Uptime]:
    """Add up the stored months of several machines."""
    months = defaultdict(list)
    for stored in machines_months:
        for month, fields in stored.items():
            months[month].append(Uptime(**fields))
    return {month: total(months[month]) for month in sorted(months)[-12:]}
