from dataclasses import asdict
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core import text
from core.calculators.fields import number, probability, result
from core.calculators.registry import Found, Given, calculator
from core.charts import curve, lines
from core.errors import Problem, Refused
from reliability.stats import markov
from reliability.stats.availability import Uptime

GROUP = gettext_lazy("Availability")


class MissionGiven(Given):
    mtbf_hours = number("MTBF, h", 705.24)
    mttr_hours = number("MTTR, h", 26.495)
    mission_hours = number(gettext_lazy("Mission, h"), 720, default=720)
    tolerated_stop_hours = number(gettext_lazy("Tolerated stop, h"), 8, 0, default=0)


class MissionFound(Found):
    inherent_availability = probability(gettext_lazy("Availability in the long run"))
    rate = result(gettext_lazy("λ, per hour"))
    repair_rate = result(gettext_lazy("μ, per hour"))
    availability_at_end = probability(gettext_lazy("Chance that it works at the end"))
    mean_availability = probability(gettext_lazy("Mean availability over the mission"))
    expected_failures = result(gettext_lazy("Failures expected"))
    uptime_hours = result(gettext_lazy("Uptime expected, h"))
    downtime_hours = result(gettext_lazy("Downtime expected, h"))
    no_long_stop = probability(gettext_lazy("Chance that no failure outlasts the tolerated stop"))


class TimeGiven(Given):
    calendar_hours = number(gettext_lazy("Calendar time TC, h"), 8760)
    planned_stop_hours = number(gettext_lazy("Planned stops TPR, h"), 240, 0, default=0)
    failure_stop_hours = number(gettext_lazy("Failure stops TOA, h"), 80, 0, default=0)


class TimeFound(Found):
    availability = probability(gettext_lazy("Availability, TE ÷ TC"))
    effective_hours = result(gettext_lazy("Effective time TE, h"), text.exact)
    nominal_hours = result(gettext_lazy("Nominal time TN, h"), text.exact)


@calculator(
    "availability",
    GROUP,
    gettext_lazy("Availability from MTBF and MTTR, and over a mission"),
    MissionGiven,
    MissionFound,
    method=gettext_lazy(
        "In the long run, availability is MTBF ÷ (MTBF + MTTR). A machine that starts out working has A(t) = (μ + "
        "λe^−(λ+μ)t) ÷ (λ + μ), by the two-state Markov model. The example is a Reșița charging machine."
    ),
)
def over_a_mission(
    mtbf_hours: float, mttr_hours: float, mission_hours: float, tolerated_stop_hours: float
) -> dict[str, Any]:
    found = markov.outlook(mtbf_hours, mttr_hours, mission_hours, tolerated_stop_hours)
    times = np.linspace(0, mission_hours, 101)[1:]
    points = [(0, 100), *((t, 100 * markov.outlook(mtbf_hours, mttr_hours, t).availability_at_end) for t in times)]
    return asdict(found) | {
        "conclusion": _("Expect %(failures)s failures and %(hours)s h of downtime on the mission.")
        % {"failures": text.figure(found.expected_failures, 2), "hours": text.figure(found.downtime_hours)},
        "inherent_availability": found.steady_availability,
        "rate": 1 / mtbf_hours,
        "repair_rate": 1 / mttr_hours,
        "chart": lines({"title": _("Hours into the mission")}, {"title": _("Working, %")}, [curve("A(t)", points)]),
    }


@calculator(
    "utilisation",
    GROUP,
    gettext_lazy("Availability from the stops in a period"),
    TimeGiven,
    TimeFound,
    method=gettext_lazy(
        "TE = TC − TPR − TOA and TN = TC − TPR. TE ÷ TC is what the Reșița thesis calls the utilisation index."
    ),
)
def utilisation(calendar_hours: float, planned_stop_hours: float, failure_stop_hours: float) -> dict[str, Any]:
    nominal = calendar_hours - planned_stop_hours
    if failure_stop_hours > nominal:
        raise Refused(Problem("calendar_hours", _("The stops add up to more than this.")))
    share = Uptime(calendar_hours, planned_stop_hours, failure_stop_hours).availability
    return {
        "conclusion": _("It was available %(share)s of the time.") % {"share": text.percent(share)},
        "availability": share,
        "effective_hours": nominal - failure_stop_hours,
        "nominal_hours": nominal,
    }
