from datetime import datetime
from typing import Any

from core.files.writer import workbook
from planning.selectors.plans import Plan


def as_workbook(plan: Plan, now: datetime) -> bytes:
    months = [f"{month:%b %Y}" for month in plan.months]
    stops = [
        [
            stop.machine.code,
            stop.level,
            stop.start,
            stop.due_hours,
            stop.downtime_days,
            stop.labour_hours,
            stop.cost,
            stop.note,
        ]
        for stop in plan.stops
    ]
    by_part = []
    for machine, rows in plan.sheets().items():
        for job, in_months, cost in rows:
            part, defect = job.part, job.part.defect_code
            days = [", ".join(f"{one.start.day} (×{one.quantity})" for one in jobs) for jobs in in_months]
            by_part.append(
                [
                    machine.code,
                    part.code,
                    part.name,
                    part.drawing,
                    defect and str(defect),
                    job.interval_hours,
                    job.basis_label,
                    job.unit_price,
                    cost,
                    *days,
                ]
            )
    needs = [
        [need.start, need.item, need.name, need.quantity, need.cost, ", ".join(need.machines)] for need in plan.needs()
    ]
    part_columns = [
        "Machine",
        "Code",
        "Part",
        "Drawing",
        "Expected defect",
        "Interval, h",
        "Interval from",
        "Price",
        "Cost",
    ]
    return workbook(
        {
            "Summary": [["Repair plan", plan.title], *_summary(plan)],
            "Stops": [
                ["Machine", "Level", "Start", "Running hours", "Down, days", "Labour, h", "Cost", "Note"],
                *stops,
            ],
            "By part": [[*part_columns, *months], *by_part],
            "Parts needed": [["Date", "Item", "Used as", "Quantity", "Cost", "Machines"], *needs],
        }
    )


def _summary(plan: Plan) -> list[list[Any]]:
    summary = plan.summary
    return [
        ["State", plan.state],
        ["Stops", summary.stops],
        ["Downtime, days", summary.downtime_days],
        ["Labour, h", summary.labour_hours],
        ["Cost of the stops", summary.stop_cost],
        ["As % of replacement value", summary.stop_cost_percent],
        ["Cost of parts", summary.parts_cost],
        ["Planned availability", summary.availability],
    ]
