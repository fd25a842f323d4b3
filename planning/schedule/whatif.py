"""What an average year costs under a cycle and a set of part intervals, in the long run."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from planning.schedule.cycle import Step
from reliability.stats import weibull

YEAR_HOURS = 8760


@dataclass(frozen=True)
class PartModel:
    """A constant rate is a law of shape 1; a part that has never failed has none."""

    part_id: int
    assembly_id: int | None
    slots: int
    law: tuple[float, float] | None
    catalogue_hours: float | None
    advised_hours: float | None
    planned_cost: float
    failure_cost: float


@dataclass(frozen=True)
class Fleet:
    """Sister machines, each running `use` hours an hour."""

    machines: int
    use: float
    replacement_value: float
    repair_hours: float
    parts: Sequence[PartModel]  # each assembly before its children
    other_rate: float  # of failures that name no part
    other_cost: float


@dataclass(frozen=True)
class Year:
    stops: float
    planned_downtime_days: float
    labour_hours: float
    failures: float
    failure_downtime_days: float
    stop_cost: float
    parts_cost: float
    failure_cost: float

    @property
    def downtime_days(self) -> float:
        return self.planned_downtime_days + self.failure_downtime_days

    @property
    def cost(self) -> float:
        return self.stop_cost + self.parts_cost + self.failure_cost


def normative(fleet: Fleet, cycle: Sequence[Step]) -> Year:
    return edited(fleet, cycle, cycle)


def edited(fleet: Fleet, cycle: Sequence[Step], changed: Sequence[Step]) -> Year:
    """Each part stays with the repair at which the normative cycle changes it, and so stretches or shrinks with it."""
    spacing = {step.level: fleet.use * step.spacing(fleet.use) for step in changed}

    def interval(part: PartModel) -> float | None:
        life = part.catalogue_hours
        for step in reversed(cycle) if life else ():
            if life and 0 < (normal := fleet.use * step.spacing(fleet.use)) <= life and step.level in spacing:
                return life // normal * spacing[step.level]
        return life

    return _year(fleet, changed, interval)


def evidence_based(fleet: Fleet, cycle: Sequence[Step]) -> Year:
    """The cycle as it is, with each part at the last stop before its advised interval runs out."""
    spacing = fleet.use * min((step.spacing(fleet.use) for step in cycle), default=math.inf)

    def interval(part: PartModel) -> float | None:
        life = part.advised_hours
        return life // spacing * spacing if life and 0 < spacing <= life else life

    return _year(fleet, cycle, interval)


def _year(fleet: Fleet, cycle: Sequence[Step], interval: Callable[[PartModel], float | None]) -> Year:
    at_least = [fleet.machines * YEAR_HOURS / step.spacing(fleet.use) for step in cycle]  # of this level or above
    stops = [(step, max(0, at_least[at] - max(at_least[at + 1 :], default=0))) for at, step in enumerate(cycle)]
    running = fleet.machines * fleet.use * YEAR_HOURS
    failures = fleet.other_rate * running
    failure_cost, parts_cost = failures * fleet.other_cost, 0.0
    renewed: dict[int | None, float] = {None: math.inf}
    for part in fleet.parts:
        above = renewed[part.assembly_id]
        life = renewed[part.part_id] = min(interval(part) or math.inf, above)
        failing, planned = _rates(part.law, life)
        failures += failing * part.slots * running
        failure_cost += failing * part.slots * running * part.failure_cost
        # The renewals that come with the assembly's are paid for there.
        parts_cost += planned * (1 - life / above) * part.slots * running * part.planned_cost if life < above else 0
    return Year(
        stops=sum(count for _, count in stops),
        planned_downtime_days=sum(count * step.downtime_days for step, count in stops),
        labour_hours=sum(count * (step.labour_hours or 0) for step, count in stops),
        failures=failures,
        failure_downtime_days=failures * fleet.repair_hours / 24,
        stop_cost=sum(count * (step.cost_percent or 0) for step, count in stops) * fleet.replacement_value / 100,
        parts_cost=parts_cost,
        failure_cost=failure_cost,
    )


def _rates(law: tuple[float, float] | None, life: float) -> tuple[float, float]:
    """Failures and planned replacements an hour, of a part that is replaced at failure or at the age `life`."""
    if law is None:
        return 0, 1 / life
    if life == math.inf:
        return 1 / weibull.mean_life(*law), 0
    survives, between = weibull.survival(life, *law), weibull.mean_life_until(life, *law)
    return (1 - survives) / between, survives / between
