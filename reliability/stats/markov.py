"""The two-state Markov model of a repairable machine that starts out working (Sichitiu 1981, 2.13–2.16 and 2.41)."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Outlook:
    steady_availability: float
    availability_at_end: float
    mean_availability: float
    expected_failures: float
    uptime_hours: float
    downtime_hours: float
    no_long_stop: float


def outlook(mtbf: float, mttr: float, hours: float, tolerated_stop: float = 0) -> Outlook:
    """`no_long_stop` is the thesis's chance that no failure outlasts the tolerated stop: 1 − e^−μτ (1 − e^−λt)."""
    failure_rate, repair_rate = 1 / mtbf, 1 / mttr
    both = failure_rate + repair_rate
    unavailable, settled = failure_rate / both, -math.expm1(-both * hours)
    downtime = max(0.0, unavailable * (hours - settled / both))
    return Outlook(
        steady_availability=1 - unavailable,
        availability_at_end=1 - unavailable * settled,
        mean_availability=1 - downtime / hours,
        expected_failures=failure_rate * (hours - downtime),
        uptime_hours=hours - downtime,
        downtime_hours=downtime,
        no_long_stop=1 + math.exp(-repair_rate * tolerated_stop) * math.expm1(-failure_rate * hours),
    )
