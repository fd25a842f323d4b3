"""A plan as a file: PDF for the wall, a workbook, or a calendar."""

from datetime import datetime

from django.http import HttpResponse

from core.exports import download
from core.files.writer import FORMATS
from planning.exports.calendar import as_calendar
from planning.exports.pdf import as_pdf
from planning.exports.workbook import as_workbook
from planning.selectors.plans import Plan

KINDS = {
    "pdf": (as_pdf, "application/pdf"),
    "xlsx": (as_workbook, FORMATS["xlsx"].content_type),
    "ics": (as_calendar, "text/calendar; charset=utf-8"),
}


def plan_file(plan: Plan, kind: str, now: datetime) -> HttpResponse:
    write, content_type = KINDS[kind]
    return download(write(plan, now), f"repair-plan-{plan.site.code}.{kind}", content_type)
