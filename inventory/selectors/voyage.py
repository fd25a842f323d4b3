"""What to take so that a time without resupply is covered."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from core.models import Site
from inventory.models import Item
from inventory.policies.streams import Stream
from inventory.policies.voyage import chance_of_lasting, kit
from inventory.selectors.position import positions


@dataclass(frozen=True)
class KitLine:
    item: Item
    take: int
    planned: int
    on_hand: float
    probability: float

    @property
    def missing(self) -> float:
        return max(0, self.take - self.on_hand)

    @property
    def cost(self) -> float | None:
        """Of what is missing."""
        return None if self.item.unit_price is None else self.missing * float(self.item.unit_price)


@dataclass(frozen=True)
class VoyageKit:
    days: int
    probability: float
    current_probability: float
    lines: list[KitLine]  # what is missing comes first

    @property
    def missing_items(self) -> int:
        return sum(line.missing > 0 for line in self.lines)

    @property
    def cost(self) -> float:
        return sum(line.cost or 0 for line in self.lines)


def voyage_kit(site: Site, *, days: int, probability: float, now: datetime) -> VoyageKit:
    """The cheapest kit with which nothing runs out, plus the parts for planned work; never under a class minimum.

    Items that are ordered on need are taken only for planned work.
    """
    held = [one for one in positions(site, now, days=days) if one.need.per_year or one.floor]
    streams = [one.need.unplanned if one.item.policy != Item.Policy.ON_NEED else Stream() for one in held]
    planned = [one.need.planned_until(one.today + timedelta(days=days - 1)) for one in held]
    best = kit(streams, days / 365, [one.price or 0 for one in held], [one.weight for one in held], probability)
    take = [
        max(int(quantity) + jobs, one.floor) for one, quantity, jobs in zip(held, best.quantities, planned, strict=True)
    ]
    each, together = chance_of_lasting(
        streams, days / 365, [all_ - jobs for all_, jobs in zip(take, planned, strict=True)]
    )
    spare = [float(one.line.on_hand) - jobs for one, jobs in zip(held, planned, strict=True)]
    current = chance_of_lasting(streams, days / 365, spare)[1] if min(spare, default=0) >= 0 else 0
    lines = [
        KitLine(one.item, quantity, jobs, float(one.line.on_hand), float(chance))
        for one, quantity, jobs, chance in zip(held, take, planned, each, strict=True)
        if quantity
    ]
    return VoyageKit(days, together, current, sorted(lines, key=lambda line: (not line.missing, line.item.code)))
