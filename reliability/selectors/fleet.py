from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from maintenance.clock import Clock
from maintenance.models import Machine, Part
from maintenance.selectors import logbooks
from reliability.evidence import MachineEvidence, tree_of
from reliability.stats.lifedata import LifeData


@dataclass(frozen=True)
class Fleet:
    """Machines of one type, with the evidence of each."""

    parts: Sequence[Part]  # each assembly before its children
    evidence: dict[Machine, MachineEvidence]

    @property
    def operating_hours(self) -> float:
        return sum(evidence.operating_hours for evidence in self.evidence.values())

    @property
    def simulated(self) -> bool:
        return any(machine.site.simulated for machine in self.evidence)

    def life_data(self, part_id: int) -> LifeData:
        pooled = LifeData()
        for evidence in self.evidence.values():
            pooled.extend(evidence.life_data(part_id))
        return pooled


def load_fleet(type_id: int, *, now: datetime, only: Machine | None = None) -> Fleet:
    """Every machine of the type, at every site. What is shown from it must be pooled, or pass through scoping."""
    machines = [only] if only else list(Machine.objects.filter(type=type_id).select_related("site"))
    books = logbooks(machines)
    # Read after the entries, so that every part which they name is there.
    parts = list(Part.objects.filter(type=type_id).order_by("position"))
    tree = tree_of(parts)
    return Fleet(parts, {machine: MachineEvidence(Clock(books[machine.pk], now), tree) for machine in machines})
