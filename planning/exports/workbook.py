from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from core import text
from core.files.writer import workbook
from core.language import retell
from planning.selectors.plans import Plan


def as_workbook(plan: Plan, now: datetime) -> bytes:
    months = [text.month(month) for month in plan.months]
    stops = [
        [
            stop.machine.code,
            stop.level,
            stop.start,
            stop.due_hours,
            stop.downtime_days,
            stop.labour_hours,
            stop.cost,
            retell(stop.note),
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
        _("Machine"),
        _("Code"),
        _("Part"),
        _("Drawing"),
        _("Expected defect"),
        _("Interval, h"),
        _("Interval from"),
        _("Price"),
        _("Cost"),
    ]
    return workbook(
        {
            _("Summary"): [[_("Repair plan"), plan.title], *_summary(plan)],
            _("Stops"): [
                [
                    _("Machine"),
                    _("Level"),
                    pgettext("plan", "Start"),
                    _("Running hours"),
                    _("Down, days"),
                    _("Labour, h"),
                    _("Cost"),
                    _("Note"),
                ],
                *stops,
            ],
            _("By part"): [[*part_columns, *months], *by_part],
            _("Parts needed"): [[_("Date"), _("Item"), _("Used as"), _("Quantity"), _("Cost"), _("Machines")], *needs],
        }
    )


def _summary(plan: Plan) -> list[list[Any]]:
    summary = plan.summary
    return [
        [pgettext("plan", "State"), plan.state],
        [_("Stops"), summary.stops],
        [_("Downtime, days"), summary.downtime_days],
        [_("Labour, h"), summary.labour_hours],
        [_("Cost of the stops"), summary.stop_cost],
        # xgettext:no-python-format
        [_("As % of replacement value"), summary.stop_cost_percent],
        [_("Cost of parts"), summary.parts_cost],
        [_("Planned availability"), summary.availability],
    ]
