"""The figures that add up over machines and days."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from operator import attrgetter

from reliability.stats.availability import Uptime


@dataclass(frozen=True)
class Sums(Uptime):
    corrective_cost: float = 0.0  # parts and labour of failures
    preventive_cost: float = 0.0
    downtime_cost: float = 0.0  # of failure stops
    unpriced_records: int = 0
    unpriced_hours: float = 0.0  # of failure stops, on machines with no downtime cost

    @property
    def stop_hours(self) -> float:
        return self.planned_stop_hours + self.failure_stop_hours

    @property
    def effective_hours(self) -> float:
        """TE."""
        return max(0.0, self.calendar_hours - self.stop_hours)

    @property
    def failure_rate(self) -> float | None:
        """λ."""
        return self.failures / self.operating_hours if self.operating_hours else None

    @property
    def repair_rate(self) -> float | None:
        """μ."""
        return 1 / self.mttr_hours if self.mttr_hours else None

    @property
    def failure_cost(self) -> float:
        return self.corrective_cost + self.downtime_cost

    @property
    def preventive_share(self) -> float | None:
        work = self.preventive_cost + self.corrective_cost
        return self.preventive_cost / work if work else None

    @property
    def idle(self) -> bool:
        return not any(getattr(self, name) for name in SIGNS_OF_LIFE)


NAMES = tuple(field.name for field in fields(Sums))
# These two come from the clock, and all the others from records.
OF_CLOCK = ("calendar_hours", "operating_hours")
OF_RECORDS = tuple(name for name in NAMES if name not in OF_CLOCK)
SIGNS_OF_LIFE = ("operating_hours", *OF_RECORDS)
_values = attrgetter(*NAMES)


def total(sums: Iterable[Sums]) -> Sums:
    return Sums(*map(sum, zip(*map(_values, sums), strict=True)))
