"""The monthly report, as a PDF in the active language."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from django.utils.dateformat import format as format_date
from django.utils.text import slugify
from django.utils.translation import gettext as _
from reportlab.lib.pagesizes import A4

from core import pdf, text
from core.text import exact, percent, rough
from reports import charts, wording
from reports.lines import lines_of
from reports.periods import Period
from reports.selectors import compliance, stock
from reports.selectors.attention import Attention
from reports.selectors.availability import Availability, Standing
from reports.selectors.books import Books
from reports.selectors.causes import Causes
from reports.selectors.scope import Scope

MOST_ROWS = 15
_WIDTH = A4[0] - 2 * pdf.MARGIN - 12


def file_name(scope: Scope, month: date) -> str:
    return "-".join(filter(None, ("remont", slugify(scope.site), f"{month:%Y-%m}.pdf")))


def report_pdf(scope: Scope, month: date) -> bytes:
    books, period = Books(scope), Period.months_to(month, 1)
    report = Availability(books, period)
    title = _("Monthly report, %(month)s") % {"month": format_date(month, "F Y")}
    story = [pdf.heading(title), pdf.paragraph(f"{scope.title} · {period.title(scope.today)}", 11, after=6)]
    if scope.simulated:
        story.append(pdf.paragraph(_("These figures include simulated histories."), bold=True, after=6))
    for part in (_availability(report), _years(report), _costs(report), _plan_and_stock(report), _attention(books)):
        story.extend(part)
    footer = _("Remont, made on %(day)s") % {"day": text.day(scope.today)}
    return pdf.document(story, page=A4, title=title, footer=footer)


def _table(rows: Sequence[Sequence[str]], first: float) -> Any:
    """Names in the first column, and figures in the others."""
    others = len(rows[0]) - 1
    return pdf.table(rows, [first, *[(_WIDTH - first) / others] * others], size=8, figures_from=1, after=8)


def _availability(report: Availability) -> Iterator[Any]:
    whole = report.whole
    yield pdf.paragraph(wording.on_availability(whole), 11, after=6)
    if report.left_out:
        yield pdf.paragraph(wording.on_left_out(report.left_out), 8, after=6)
    if whole.sums.availability is None:
        return
    figures = {
        _("Calendar time (TC), h"): "calendar_hours",
        _("Running or ready (TE), h"): "effective_hours",
        _("Planned stops (TPR), h"): "planned_stop_hours",
        _("Failure stops (TOA), h"): "failure_stop_hours",
        _("Failures"): "failures",
    }
    months = [(report.period, whole.sums), (report.period.before, whole.before)]
    rows = [
        [text.month(month.start), percent(sums.availability), *(exact(getattr(sums, n), 1) for n in figures.values())]
        for month, sums in months
    ]
    yield _table([[_("Month"), _("Availability"), *figures], *rows], 70)
    if chart := charts.trend_chart(report):
        yield pdf.subheading(_("Availability by month"))
        yield pdf.chart(chart, _WIDTH, 150)
    if chart := charts.stops_chart(report):
        yield pdf.subheading(_("Time lost to stops"))
        yield pdf.chart(chart, _WIDTH, 150)
    if len(report.sites) > 1:
        yield from _standings(_("By site"), _("Site"), report.sites)
    if len(report.types) > 1:
        yield from _standings(_("By machine type"), _("Type"), report.types)
    machines = [standing for standing in report.machines()[:MOST_ROWS] if standing.counted]
    yield from _standings(_("The least available machines"), _("Machine"), machines)


def _standings(title: str, column: str, standings: Iterable[Standing]) -> Iterator[Any]:
    rows = [[column, _("Availability"), _("Target"), _("Period before"), "TPR, h", "TOA, h", _("Failures")]]
    for one in standings:
        name, sums = getattr(one.subject, "label", one.subject), one.sums
        shares = map(percent, (sums.availability, one.target, one.before.availability))
        hours = (exact(sums.planned_stop_hours, 1), exact(sums.failure_stop_hours, 1))
        rows.append([wording.marked(name, one.simulated), *shares, *hours, exact(sums.failures)])
    yield pdf.subheading(title)
    yield pdf.table(rows, [_WIDTH - 356, 78, 48, 62, 52, 52, 64], size=8, figures_from=1, after=8)


def _years(report: Availability) -> Iterator[Any]:
    if not report.years:
        return
    table = report.years[0]
    rows = [[_("Indicator"), *(str(year.period.start.year) for year in table.years), _("Together")]]
    rows += [[label, *(cell for column, cell in cells)] for label, cells in wording.indicators(table)]
    yield pdf.subheading(_("Reliability by year"))
    yield _table(rows, 150)
    yield pdf.paragraph("λ = 1 ÷ MTBF;  μ = 1 ÷ MTTR;  D = MTBF ÷ (MTBF + MTTR)", 8)


def _costs(report: Availability) -> Iterator[Any]:
    sums = report.whole.sums
    yield pdf.subheading(_("Costs and causes"))
    yield pdf.paragraph(wording.on_costs(sums), after=6)
    if sums.unpriced_records:
        yield pdf.paragraph(wording.on_unpriced(sums.unpriced_records), 8, after=6)
    causes = Causes(report.books, report.period)
    for by, column in (("part", _("Part")), ("defect", _("Defect"))):
        by_downtime = causes.ranked(by, "downtime")
        rows = [
            [
                *(wording.cause_name(cause), exact(cause.sums.failures), exact(cause.sums.failure_stop_hours, 1)),
                *(exact(cause.sums.failure_cost, 0), percent(cause.cumulative)),
            ]
            for cause in by_downtime or causes.ranked(by, "cost")
        ]
        if rows:
            share = _("Hours, cumulative") if by_downtime else _("Cost, cumulative")
            yield _table([[column, _("Failures"), _("Stopped, h"), _("Cost"), share], *rows], 240)


def _plan_and_stock(report: Availability) -> Iterator[Any]:
    scope, period = report.scope, report.period
    stops, orders = compliance.of_stops(scope, period), compliance.of_orders(scope, period)
    yield pdf.subheading(_("Plan compliance"))
    yield pdf.paragraph(wording.on_compliance(stops, orders), after=6)
    kinds = ((_("Stops of approved plans"), stops), (_("Planned work orders"), orders))
    if rows := [[name, *map(exact, (one.on_time, one.late, one.not_done))] for name, one in kinds if one.judged]:
        yield _table([[_("Planned work"), _("On time"), _("Done late"), _("Not done")], *rows], 240)
    if stores := stock.stores(scope):
        head = [_("Site"), _("Stock value"), _("Fill today"), _("Under the class minimum"), _("Short for the plan")]
        rows = [
            [
                *(
                    wording.marked(one.site, bool(one.site and one.site.simulated)),
                    exact(one.value, 0),
                    percent(one.fill),
                ),
                *map(exact, (one.under_minimum, one.short, one.to_order)),
            ]
            for one in stores
        ]
        yield pdf.subheading(_("Stock on %(day)s") % {"day": text.day(scope.today)})
        yield _table([[*head, _("To order")], *rows], 160)


def _attention(books: Books) -> Iterator[Any]:
    concerns = Attention(books)
    yield pdf.subheading(_("Needs attention on %(day)s") % {"day": text.day(books.scope.today)})
    if not concerns:
        yield pdf.paragraph(_("Nothing needs attention."))
        return
    shown = concerns.foremost(dearest=6)
    rows = [
        [
            f"{line.kind.label}: {wording.marked(line.subject, line.site.simulated)}\n{line.what}",
            line.reckoning,
            _("No known cost") if line.stake is None else rough(line.stake),
        ]
        for line in lines_of(shown, books.scope)
    ]
    head = [_("What is wrong"), _("How it is reckoned"), _("At stake")]
    yield pdf.table([head, *rows], [_WIDTH - 250, 180, 70], size=8, figures_from=2, after=6)
    if len(concerns) > len(shown):
        yield pdf.paragraph(wording.on_the_rest(len(concerns) - len(shown)), 8)
