"""A machine, or all machines of a type, seen as a system: block diagram, requirement, trend and mission."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime

from maintenance.models import Machine, MachineType, Part
from reliability.evidence import uptime
from reliability.selectors.fleet import Fleet, load_fleet
from reliability.stats import markov, systems
from reliability.stats.availability import total
from reliability.stats.elements import Subsystem, element_count_rate
from reliability.stats.rates import failure_rate
from reliability.stats.systems import Block
from reliability.stats.trend import Trend, trend

USUAL_MISSION_HOURS = 720.0


@dataclass(frozen=True)
class BlockRow:
    """A part's block, with all that is fitted of it and under it. `part` is None for the cards that name none."""

    part: Part | None
    parent_id: int | None
    has_children: bool
    failures: int
    own_failures: int
    rate: float
    share: float | None
    own_share: float | None
    reliability: float  # within one of its parent


@dataclass(frozen=True)
class ElementCount:
    rate: float
    reliability: float


@dataclass(frozen=True)
class System:
    """`mission` is None until there are running hours."""

    machines: int
    failures: int
    operating_hours: float
    rate: float | None
    mtbf_hours: float | None
    mttr_hours: float | None
    mission_hours: float
    mission: systems.Mission | None
    required_reliability: float | None
    required_rate: float | None
    verdict: systems.Verdict | None
    blocks: list[BlockRow]
    element_count: ElementCount | None
    trend: Trend
    outlook: markov.Outlook | None
    tolerated_stop_hours: float
    simulated: bool

    @property
    def has_redundancy(self) -> bool:
        """Whether the machine rides out some of its failures."""
        return self.mission is not None and self.mission.reliability > 1.001 * self.no_failure

    @property
    def no_failure(self) -> float:
        return math.exp(-(self.rate or 0) * self.mission_hours)


def system_of(
    machine_type: MachineType,
    *,
    now: datetime,
    machine: Machine | None = None,
    mission_hours: float | None = None,
    required_reliability: float | None = None,
    tolerated_stop_hours: float = 0,
) -> System:
    """Each block's rate is its cards ÷ exposure, so that blocks in series add up to the machine's own rate."""
    fleet = load_fleet(machine_type.pk, now=now, only=machine)
    hours = mission_hours or machine_type.mission_hours or USUAL_MISSION_HOURS
    required = required_reliability or machine_type.required_reliability
    spent = total(uptime(evidence.clock) for evidence in fleet.evidence.values())
    rate = failure_rate(spent.failures, spent.operating_hours)
    mission = None
    blocks: list[BlockRow] = []
    if rate.observed is not None and rate.lower is not None and rate.upper is not None:
        whole, blocks = _diagram(fleet, hours)
        mission = systems.mission(whole.reliability, hours, rate.observed, (rate.lower, rate.upper))
    mtbf, mttr = spent.mtbf_hours, spent.mttr_hours
    return System(
        machines=len(fleet.evidence),
        failures=spent.failures,
        operating_hours=spent.operating_hours,
        rate=rate.observed,
        mtbf_hours=mtbf,
        mttr_hours=mttr,
        mission_hours=hours,
        mission=mission,
        required_reliability=required,
        required_rate=systems.required_rate(required, hours) if required else None,
        verdict=(mission.against(required) if mission else "not shown yet") if required else None,
        blocks=blocks,
        element_count=_element_count(fleet, hours),
        trend=trend([evidence.history() for evidence in fleet.evidence.values()]),
        outlook=markov.outlook(mtbf, mttr, hours, tolerated_stop_hours) if mtbf and mttr else None,
        tolerated_stop_hours=tolerated_stop_hours,
        simulated=fleet.simulated,
    )


def _diagram(fleet: Fleet, mission_hours: float) -> tuple[Block, list[BlockRow]]:
    """The whole machine's block, and a row for each block in it, the weakest first."""
    own = Counter(card.part_id for evidence in fleet.evidence.values() for card in evidence.cards)
    hours, all_cards = fleet.operating_hours, own.total()
    failures, rows = own.copy(), []
    children: dict[int | None, list[Block]] = defaultdict(list)

    def add(part: Part | None, block: Block) -> None:
        key, parent_id = (part.pk, part.assembly_id) if part else (None, None)
        children[parent_id].append(block)
        shares = (count / all_cards if all_cards else None for count in (failures[key], own[key]))
        counts = (bool(block.children), failures[key], own[key], failures[key] / hours)
        rows.append(BlockRow(part, parent_id, *counts, next(shares), next(shares), block.reliability(mission_hours)))
        if parent_id:
            failures[parent_id] += failures[key]

    for part in reversed(fleet.parts):
        unit_rate = own[part.pk] / (hours * part.slots)
        add(
            part,
            Block(unit_rate, part.quantity, part.needed, part.spares, tuple(children[part.pk]), part.children_needed),
        )
    if own[None]:
        add(None, Block(own[None] / hours))
    rows.sort(key=lambda row: (-row.failures, row.part.position if row.part else math.inf))
    return Block(children=tuple(children[None])), rows


def _element_count(fleet: Fleet, mission_hours: float) -> ElementCount | None:
    """Only for a type whose parts give their numbers of elements."""
    subsystem_of: dict[int | None, Part | None] = {None: None}
    for part in fleet.parts:
        subsystem_of[part.pk] = part if part.elements else subsystem_of[part.assembly_id]
    ages: dict[Part, dict[int | None, list[float]]] = {part: defaultdict(list) for part in fleet.parts if part.elements}
    for evidence in fleet.evidence.values():
        for card in evidence.cards:
            if subsystem := subsystem_of[card.part_id]:
                ages[subsystem][card.part_id] += [evidence.clock.hours_of(card)] * card.quantity
    subsystems = [Subsystem(part.elements or 0, list(by_part.values())) for part, by_part in ages.items()]
    rate = element_count_rate(subsystems, len(fleet.evidence), fleet.operating_hours) if subsystems else None
    return ElementCount(rate, math.exp(-rate * mission_hours)) if rate else None
