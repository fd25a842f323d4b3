from collections.abc import Sequence
from datetime import datetime
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A3, landscape
from reportlab.platypus import PageBreak, Spacer

from core import pdf, text
from maintenance.models import Machine
from planning.selectors.plans import Plan, SheetRow

PAGE = landscape(A3)
_WIDTH = PAGE[0] - 2 * pdf.MARGIN
_KEY = "Each cell gives the level and its first day. RT technical revision; RC1, RC2 current repairs; RK capital."
_SHADES = {"RT": "#eef1f4", "RC1": "#d3e7f7", "RC2": "#94c2e6", "RK": "#f3c57e"}


def as_pdf(plan: Plan, now: datetime) -> bytes:
    """A3 for the wall: the stops by month, then a sheet by part for each machine."""
    summary = plan.summary
    figures = (
        f"{plan.state}. {text.counted(summary.stops, 'stop')}, {text.exact(summary.downtime_days, 1)} days down, "
        f"{text.exact(summary.labour_hours, 0)} labour hours. Cost {text.exact(summary.stop_cost, 0)}, and parts "
        f"{text.exact(summary.parts_cost, 0)}. Planned availability {text.percent(summary.availability)}."
    )
    story = [
        pdf.heading(f"Repair plan: {plan.title}"),
        pdf.paragraph(figures, 11),
        Spacer(1, 10),
        _stops(plan),
        Spacer(1, 8),
    ]
    story.append(pdf.paragraph(_KEY))
    for window in plan.windows:
        story.append(
            pdf.paragraph(
                f"{window}, {text.day(window.start)} to {text.day(window.end)}: {window.get_kind_display().lower()}."
            )
        )
    for machine, rows in plan.sheets().items():
        story += [PageBreak(), pdf.heading(f"Parts to replace: {_name(machine)}"), _sheet(plan, rows)]
    return pdf.document(
        story,
        page=PAGE,
        title=f"Repair plan: {plan.title}",
        footer=f"{plan.title} · {plan.state} · printed {text.day(plan.site.date_at(now))}",
    )


def _name(machine: Machine) -> str:
    return f"{machine.code} {machine.name}".strip()


def _day(plan: Plan, line: Any, *, with_month: bool = False) -> str:
    if line.start < plan.start:
        return "overdue"
    return f"{line.start.day} {line.start:%b}" if with_month else str(line.start.day)


def _stops(plan: Plan) -> Any:
    rows, shades = [["Machine", *(f"{month:%b %Y}" for month in plan.months)]], []
    for row, (machine, months) in enumerate(plan.stops_by_month(), start=1):
        rows.append(
            [
                _name(machine),
                *(
                    "\n".join(f"{stop.level}\n{_day(plan, stop, with_month=True)}" for stop in stops[:12])
                    for stops in months
                ),
            ]
        )
        for column, stops in enumerate(months, start=1):
            if stops:
                highest = max((stop.level for stop in stops), key=list(_SHADES).index)
                shades.append(("BACKGROUND", (column, row), (column, row), HexColor(_SHADES[highest])))
    return pdf.table(rows, [190, *[(_WIDTH - 190) / len(plan.months)] * len(plan.months)], size=13, style=shades)


def _sheet(plan: Plan, lines: Sequence[SheetRow]) -> Any:
    rows = [
        ["Code", "Part", "Drawing", "Expected defect", "Interval", "Cost", *(f"{month:%b %y}" for month in plan.months)]
    ]
    for job, months, cost in lines:
        part = job.part
        interval = f"{text.exact(job.interval_hours, 0)} h, {job.basis}" if job.interval_hours else job.basis
        name = f"{part.name} / {part.local_name}" if part.local_name else part.name
        days = [
            ", ".join(
                _day(plan, one) + (f"\N{NO-BREAK SPACE}×{one.quantity}" if one.quantity > 1 else "") for one in jobs
            )
            for jobs in months
        ]
        rows.append(
            [
                part.code,
                name,
                part.drawing,
                part.defect_code.name if part.defect_code else "",
                interval,
                text.exact(cost or None, 0),
                *days,
            ]
        )
    fixed = [52, 170, 75, 85, 92, 52]
    return pdf.table(rows, [*fixed, *[(_WIDTH - sum(fixed)) / len(plan.months)] * len(plan.months)], size=8.5)
