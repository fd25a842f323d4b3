"""Availability, MTBF and MTTR (Sichitiu 1981, 2.13–2.16 and 7.1)."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Uptime:
    """How a period was spent. Every field adds up over machines and periods."""

    calendar_hours: float = 0.0  # TC
    planned_stop_hours: float = 0.0  # TPR
    failure_stop_hours: float = 0.0  # TOA, less what falls inside a planned stop
    operating_hours: float = 0.0
    failures: int = 0
    timed_repairs: int = 0
    repair_hours: float = 0.0
    untimed_repairs: int = 0  # of unknown length, or not over yet

    @property
    def mtbf_hours(self) -> float | None:
        return self.operating_hours / self.failures if self.failures else None

    @property
    def mttr_hours(self) -> float | None:
        return self.repair_hours / self.timed_repairs if self.timed_repairs else None

    @property
    def availability(self) -> float | None:
        """TE ÷ TC, the thesis's utilisation index."""
        stopped = self.planned_stop_hours + self.failure_stop_hours
        return 1 - stopped / self.calendar_hours if self.calendar_hours else None

    @property
    def inherent_availability(self) -> float | None:
        up, down = self.mtbf_hours, self.mttr_hours
        return None if up is None or down is None or up + down == 0 else up / (up + down)


def total(uptimes: Iterable[Uptime]) -> Uptime:
    return Uptime(*(sum(column) for column in zip(*(vars(one).values() for one in uptimes), strict=True)))
