"""A plan laid out along a time axis, in percent of its width."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from maintenance.models import Machine
from planning.selectors.plans import Plan, grouped

# A stop of hours would be invisible on a year's axis.
LEAST_WIDTH = 0.7


@dataclass(frozen=True)
class Bar:
    x: str
    width: str
    item: Any


@dataclass(frozen=True)
class Row:
    machine: Machine
    windows: list[Bar]
    stops: list[Bar]
    own_jobs: list[Bar]


def gantt(plan: Plan) -> dict[str, Any]:
    first = plan.months[0]
    length = (plan.end - first).days

    def bar(start: date, days: float, item: Any) -> Bar:
        x = 100 * (start - first).days / length
        return Bar(f"{max(x, 0):.2f}%", f"{max(100 * days / length + min(x, 0), LEAST_WIDTH):.2f}%", item)

    stops = grouped(plan.stops, lambda stop: stop.machine)
    jobs = grouped((job for job in plan.jobs if not job.level), lambda job: job.machine)
    rows = [
        Row(
            machine,
            [bar(w.start, (w.end - w.start).days + 1, w) for w in plan.windows if w.machine_id in (None, machine.pk)],
            [bar(stop.start, stop.downtime_days, stop) for stop in stops.get(machine, [])],
            [bar(start, 0, start) for start in sorted({job.start for job in jobs.get(machine, [])})],
        )
        for machine in plan.machines
        if machine in stops or machine in jobs
    ]
    return {"months": [bar(month, 0, month) for month in plan.months], "rows": rows}
