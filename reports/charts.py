import math
from collections.abc import Callable, Sequence

from django.utils.translation import gettext as _

from core import text
from core.charts import Chart, bars, columns
from reports.selectors.availability import Availability
from reports.selectors.causes import Cause
from reports.sums import Sums
from reports.wording import cause_name


def _monthly(report: Availability, page: str, y: Chart, series: Sequence[Chart]) -> Chart:
    labels = [text.month(month.period.start) for month in report.months]
    links = [report.scope.url(page, month.period) for month in report.months]
    return bars({"title": _("Month")}, y, labels, series, links=links)


def _each(report: Availability, figure: Callable[[Sums], float]) -> list[float | None]:
    return [round(figure(month.sums), 2) if month.sums.calendar_hours else None for month in report.months]


def trend_chart(report: Availability) -> Chart | None:
    values = _each(report, lambda sums: 100 * (sums.availability or 0))
    known = [value for value in values if value is not None]
    if not known:
        return None
    series = [columns(_("Availability"), values, line=True)]
    if report.whole.target:
        known.append(round(100 * report.whole.target, 2))
        series.append(columns(_("Target"), [known[-1]] * len(values), "marker", line=True))
    floor = max(0, 2 * math.floor((min(known) - 1) / 2))
    return _monthly(report, "dashboard-machines", {"title": _("Availability, %"), "min": floor, "max": 100}, series)


def stops_chart(report: Availability) -> Chart | None:
    if not any(month.sums.stop_hours for month in report.months):
        return None
    series = [
        columns(_("Planned stops (TPR)"), _each(report, lambda sums: sums.planned_stop_hours)),
        columns(_("Failure stops (TOA)"), _each(report, lambda sums: sums.failure_stop_hours), "alarm"),
    ]
    return _monthly(report, "dashboard-records", {"title": _("Stopped, h"), "min": 0}, series)


def costs_chart(report: Availability) -> Chart | None:
    if not any(month.sums.preventive_cost or month.sums.corrective_cost for month in report.months):
        return None
    series = [
        columns(_("Preventive work"), _each(report, lambda sums: round(sums.preventive_cost))),
        columns(_("Corrective work"), _each(report, lambda sums: round(sums.corrective_cost)), "alarm"),
    ]
    return _monthly(report, "dashboard-records", {"title": _("Cost"), "min": 0}, series)


def pareto_chart(causes: Sequence[Cause], title: str) -> Chart:
    series = [
        columns(_("Share"), [round(100 * cause.share, 1) for cause in causes]),
        columns(_("Cumulative"), [round(100 * cause.cumulative, 1) for cause in causes], "alarm", line=True),
    ]
    labels = [cause_name(cause, short=True) for cause in causes]
    return bars({"title": title, "every": True}, {"title": _("Share, %"), "min": 0, "max": 100}, labels, series)
