from dataclasses import asdict
from typing import Any

import numpy as np

from core import text
from core.calculators.fields import number, probability, result
from core.calculators.registry import Found, Given, calculator
from core.charts import curve, lines
from core.errors import Problem, Refused
from reliability.stats import markov
from reliability.stats.availability import Uptime

GROUP = "Availability"


class MissionGiven(Given):
    mtbf_hours = number("MTBF, h", 705.24)
    mttr_hours = number("MTTR, h", 26.495)
    mission_hours = number("Mission, h", 720, default=720)
    tolerated_stop_hours = number("Tolerated stop, h", 8, 0, default=0)


class MissionFound(Found):
    inherent_availability = probability("Availability in the long run")
    rate = result("λ, per hour")
    repair_rate = result("μ, per hour")
    availability_at_end = probability("Chance that it works at the end")
    mean_availability = probability("Mean availability over the mission")
    expected_failures = result("Failures expected")
    uptime_hours = result("Uptime expected, h")
    downtime_hours = result("Downtime expected, h")
    no_long_stop = probability("Chance that no failure outlasts the tolerated stop")


class TimeGiven(Given):
    calendar_hours = number("Calendar time TC, h", 8760)
    planned_stop_hours = number("Planned stops TPR, h", 240, 0, default=0)
    failure_stop_hours = number("Failure stops TOA, h", 80, 0, default=0)


class TimeFound(Found):
    availability = probability("Availability, TE ÷ TC")
    effective_hours = result("Effective time TE, h", text.exact)
    nominal_hours = result("Nominal time TN, h", text.exact)


@calculator("availability", GROUP, "Availability from MTBF and MTTR, and over a mission", MissionGiven, MissionFound)
def over_a_mission(
    mtbf_hours: float, mttr_hours: float, mission_hours: float, tolerated_stop_hours: float
) -> dict[str, Any]:
    """In the long run, availability is MTBF ÷ (MTBF + MTTR). A machine that starts out working has
    A(t) = (μ + λe^−(λ+μ)t) ÷ (λ + μ), by the two-state Markov model. The example is a Reșița charging machine."""
    found = markov.outlook(mtbf_hours, mttr_hours, mission_hours, tolerated_stop_hours)
    times = np.linspace(0, mission_hours, 101)[1:]
    points = [(0, 100), *((t, 100 * markov.outlook(mtbf_hours, mttr_hours, t).availability_at_end) for t in times)]
    return asdict(found) | {
        "conclusion": f"Expect {text.figure(found.expected_failures, 2)} failures and "
        f"{text.figure(found.downtime_hours)} h of downtime on the mission.",
        "inherent_availability": found.steady_availability,
        "rate": 1 / mtbf_hours,
        "repair_rate": 1 / mttr_hours,
        "chart": lines({"title": "Hours into the mission"}, {"title": "Working, %"}, [curve("A(t)", points)]),
    }


@calculator("utilisation", GROUP, "Availability from the stops in a period", TimeGiven, TimeFound)
def utilisation(calendar_hours: float, planned_stop_hours: float, failure_stop_hours: float) -> dict[str, Any]:
    """TE = TC − TPR − TOA and TN = TC − TPR. TE ÷ TC is what the Reșița thesis calls the utilisation index."""
    nominal = calendar_hours - planned_stop_hours
    if failure_stop_hours > nominal:
        raise Refused(Problem("calendar_hours", "The stops add up to more than this."))
    share = Uptime(calendar_hours, planned_stop_hours, failure_stop_hours).availability
    return {
        "conclusion": f"It was available {text.percent(share)} of the time.",
        "availability": share,
        "effective_hours": nominal - failure_stop_hours,
        "nominal_hours": nominal,
    }
