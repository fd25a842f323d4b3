from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from core.bulk import read_only, read_rows
from maintenance.clock import Clock
from maintenance.models import Machine, Part
from maintenance.selectors.entries import logbooks
from reliability.events import Node, events_by_machine, lineage, part_events, tree_of
from reliability.evidence import MachineEvidence
from reliability.stats.lifedata import LifeData
from reliability.stats.lifetable import LifeTable, Positions, life_table
from reliability.stats.samples import Flags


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

    def life_table(self) -> tuple[LifeTable, Flags]:
        """Of every part, machine by machine; and for each event, whether it is the part's own replacement in time."""
        machines, parts = self.evidence.values(), len(self.parts)
        found = part_events([one.clock for one in machines], tree_of(self.parts), [part.pk for part in self.parts])
        positions = Positions(
            slots=np.array([part.slots for part in self.parts], dtype=np.int64).repeat(len(machines)),
            start=np.tile([one.start_hours for one in machines], parts),
            end=np.tile([one.clock.end_hours for one in machines], parts),
        )
        return life_table(positions, found.events), found.in_time


def load_fleet(type_id: int, *, now: datetime, only: Machine | None = None) -> Fleet:
    """Every machine of the type, at every site. What is shown from it must be pooled, or pass through scoping."""
    machines = [only] if only else list(Machine.objects.filter(type=type_id).select_related("site"))
    books = logbooks(machines)
    # Read after the entries, so that every part which they name is there.
    parts = read_only(Part.objects.filter(type=type_id).order_by("position"))
    tree = tree_of(parts)
    return Fleet(parts, {machine: MachineEvidence(Clock(books[machine.pk], now), tree) for machine in machines})


def lives_by_machine(part: Part, *, now: datetime) -> tuple[dict[Machine, Clock], dict[Machine, LifeData]]:
    """One part's lives at every site, from a fraction of the entries that `load_fleet` reads."""
    machines = list(Machine.objects.filter(type=part.type_id).select_related("site"))
    nodes = read_rows(Part.objects.filter(type=part.type_id).order_by(), ["pk", "slots", "assembly"])
    tree = {pk: Node(slots, assembly_id) for pk, slots, assembly_id in nodes}
    books = logbooks(machines, only_parts=lineage(part.pk, tree))
    clocks = {machine: Clock(books[machine.pk], now) for machine in machines}
    events = zip(machines, events_by_machine(list(clocks.values()), tree, part.pk), strict=True)
    return clocks, {machine: MachineEvidence(clocks[machine], tree).life_data(part.pk, *own) for machine, own in events}
