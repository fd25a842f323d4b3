"""The conclusions and labels that the pages, the monthly report and the digest share."""

from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from core.text import exact, figure, percent, probability
from maintenance.models import Part
from reports.selectors.availability import Dated, Standing, YearTable
from reports.selectors.causes import Cause
from reports.selectors.compliance import Compliance
from reports.sums import Sums


def on_availability(standing: Standing) -> str:
    if standing.sums.availability is None:
        return _("No machine has records in this period.")
    figures = {"availability": percent(standing.sums.availability), "target": percent(standing.target)}
    if standing.under_target:
        said = _("Availability was %(availability)s, under the target of %(target)s.") % figures
    else:
        said = _("Availability was %(availability)s, which meets the target of %(target)s.") % figures
    before, unended = standing.before.availability, standing.sums.untimed_repairs
    if before is not None:
        said += " " + _("In the period before, it was %(availability)s.") % {"availability": percent(before)}
    return f"{said} {_on_unended(unended)}" if unended else said


def _on_unended(count: int) -> str:
    return ngettext(
        "%(count)s stop has no end on record, and counts only if it is marked as still down.",
        "%(count)s stops have no end on record, and count only if they are marked as still down.",
        count,
    ) % {"count": exact(count)}


def on_left_out(count: int) -> str:
    return ngettext(
        "%(count)s machine is left out: it has nothing on record in this period, and no reading for over a year.",
        "%(count)s machines are left out: they have nothing on record in this period, and no reading for over a year.",
        count,
    ) % {"count": exact(count)}


def on_costs(sums: Sums) -> str:
    if not (sums.preventive_cost or sums.failure_cost):
        return _("No cost is known for this period.")
    costs = {name: exact(getattr(sums, f"{name}_cost"), 0) for name in ("preventive", "corrective", "downtime")}
    said = _("Preventive work cost %(preventive)s, and repairs after failures %(corrective)s.") % costs
    further = _("Failure stops cost a further %(downtime)s.") % costs
    return f"{said} {further}" if sums.downtime_cost else said


def on_unpriced(count: int) -> str:
    return ngettext(
        "The cost of the work is not known for %(count)s record.",
        "The cost of the work is not known for %(count)s records.",
        count,
    ) % {"count": exact(count)}


def on_compliance(stops: Compliance, orders: Compliance) -> str:
    said = []
    if stops.judged:
        said.append(_("%(share)s of the approved stops began on time.") % {"share": percent(stops.share)})
    if orders.judged:
        said.append(_("%(share)s of the planned work orders ended on time.") % {"share": percent(orders.share)})
    return " ".join(said) or _("No approved stop or planned work order fell due in this period.")


def indicators(table: YearTable) -> list[tuple[str, list[tuple[Dated, str]]]]:
    """The rows of the thesis's Table 6.13, after the failures that they rest on."""
    rows: list[tuple[str, str, Any]] = [
        (_("Failures"), "failures", exact),
        ("MTBF, h", "mtbf_hours", figure),
        ("MTTR, h", "mttr_hours", figure),
        ("λ, 1/h", "failure_rate", figure),
        ("μ, 1/h", "repair_rate", figure),
        ("D", "inherent_availability", probability),
    ]
    return [(label, [(one, show(getattr(one.sums, name))) for one in table.columns]) for label, name, show in rows]


def marked(name: object, simulated: bool) -> str:
    """For plain text, which has no badges."""
    return _("%(name)s (simulated)") % {"name": name} if simulated else str(name)


def cause_name(cause: Cause, *, short: bool = False) -> str:
    subject = cause.subject
    if cause.rest:
        return _("All others") if short else _("All others (%(count)s)") % {"count": exact(cause.rest)}
    if subject is None:
        return _("Not stated")
    if short:
        return subject.code
    return f"{subject.type.code} {subject}" if isinstance(subject, Part) else str(subject)


def on_the_rest(count: int) -> str:
    message = ngettext("%(count)s more line is in Remont.", "%(count)s more lines are in Remont.", count)
    return message % {"count": exact(count)}
