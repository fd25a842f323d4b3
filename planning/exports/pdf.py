from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A3, landscape
from reportlab.platypus import PageBreak, Spacer

from core import pdf, text
from maintenance.models import Machine
from planning.models import Window
from planning.models.results import basis_word
from planning.selectors.plans import Plan, SheetRow

PAGE = landscape(A3)
_WIDTH = PAGE[0] - 2 * pdf.MARGIN
_SHADES = {"RT": "#eef1f4", "RC1": "#d3e7f7", "RC2": "#94c2e6", "RK": "#f3c57e"}


def as_pdf(plan: Plan, now: datetime) -> bytes:
    """A3 for the wall: the stops by month, then a sheet by part for each machine."""
    title = _("Repair plan: %(name)s") % {"name": plan.title}
    key = _("Each cell gives the level and its first day. RT technical revision; RC1, RC2 current repairs; RK capital.")
    story = [pdf.heading(title), pdf.paragraph(_figures(plan), 11), Spacer(1, 10), _stops(plan), Spacer(1, 8)]
    story += [pdf.paragraph(line) for line in (key, *map(_window, plan.windows))]
    for machine, rows in plan.sheets().items():
        heading = _("Parts to replace: %(machine)s") % {"machine": _name(machine)}
        story += [PageBreak(), pdf.heading(heading), _sheet(plan, rows)]
    printed = _("printed %(day)s") % {"day": text.day(plan.site.date_at(now))}
    return pdf.document(story, page=PAGE, title=title, footer=f"{plan.title} · {plan.state} · {printed}")


def _figures(plan: Plan) -> str:
    summary = plan.summary
    work = ngettext(
        "%(count)s stop, %(days)s days down, %(hours)s labour hours.",
        "%(count)s stops, %(days)s days down, %(hours)s labour hours.",
        summary.stops,
    ) % {
        "count": text.exact(summary.stops),
        "days": text.exact(summary.downtime_days, 1),
        "hours": text.exact(summary.labour_hours, 0),
    }
    outcome = _("Cost %(stops)s, and parts %(parts)s. Planned availability %(availability)s.") % {
        "stops": text.exact(summary.stop_cost, 0),
        "parts": text.exact(summary.parts_cost, 0),
        "availability": text.percent(summary.availability),
    }
    return f"{plan.state}. {work} {outcome}"


def _window(window: Window) -> str:
    named = {"window": window, "first": text.day(window.start), "last": text.day(window.end)}
    if window.kind == Window.Kind.FREE:
        return _("%(window)s, %(first)s to %(last)s: kept free of stops.") % named
    return _("%(window)s, %(first)s to %(last)s: reserved for stops.") % named


def _name(machine: Machine) -> str:
    return f"{machine.code} {machine.name}".strip()


def _day(plan: Plan, line: Any, *, with_month: bool = False) -> str:
    if line.start < plan.start:
        return _("overdue")
    # Translators: a day and its month, in the letters of Django's date filter.
    return format_date(line.start, pgettext("date format", "j M") if with_month else "j")


def _stops(plan: Plan) -> Any:
    rows, shades = [[_("Machine"), *map(text.month, plan.months)]], []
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
    columns = [_("Code"), _("Part"), _("Drawing"), _("Expected defect"), _("Interval"), _("Cost")]
    rows = [[*columns, *(format_date(month, "M y") for month in plan.months)]]
    for job, months, cost in lines:
        part, basis = job.part, basis_word(job.basis)
        interval = f"{text.exact(job.interval_hours, 0)} h, {basis}" if job.interval_hours else basis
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
                part.defect_code.label if part.defect_code else "",
                interval,
                text.exact(cost or None, 0),
                *days,
            ]
        )
    fixed = [52, 170, 75, 85, 92, 52]
    return pdf.table(rows, [*fixed, *[(_WIDTH - sum(fixed)) / len(plan.months)] * len(plan.months)], size=8.5)
