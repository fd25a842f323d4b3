"""The element-count method of Tomašević, Oršulić and Belak. It is shown for comparison, and decides nothing."""

from collections.abc import Sequence
from dataclasses import dataclass

from reliability.stats.rates import least_mtbf

CONFIDENCE = 0.75


@dataclass(frozen=True)
class Subsystem:
    elements: int  # on one machine
    failure_hours: Sequence[Sequence[float]]  # for each of its basic parts that failed: the hours at each failure


def element_count_rate(subsystems: Sequence[Subsystem], machines: int, operating_hours: float) -> float | None:
    """For each basic part, r ÷ ((elements in the fleet − r) × mean hours at failure); plus the zero-failure bound,
    which the paper shares out over the sound elements and so adds back whole.

    None where the formula breaks down: a part with as many failures as there are elements, or with no running time.
    """
    if operating_hours <= 0:
        return None
    rate = 1 / least_mtbf(0, operating_hours, CONFIDENCE)
    for subsystem in subsystems:
        for hours in subsystem.failure_hours:
            sound = subsystem.elements * machines - len(hours)
            if sound <= 0 or sum(hours) <= 0:
                return None
            rate += len(hours) / (sound * sum(hours) / len(hours))
    return rate
