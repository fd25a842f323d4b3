"""How reconditioning pays, item by item."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from statistics import fmean

from inventory.models import Item, RemovedUnit
from inventory.models.workshop import UnitStatus


@dataclass(frozen=True)
class Pool:
    """The means are over the units that came back, and None without any."""

    item: Item
    away: int
    shelved: int
    scrapped: int
    turnaround_days: float | None
    cost: Decimal | None

    @property
    def share_of_new(self) -> float | None:
        return float(self.cost / self.item.unit_price) if self.cost is not None and self.item.unit_price else None


def pools(units: Iterable[RemovedUnit]) -> list[Pool]:
    by_item = defaultdict(list)
    for unit in units:
        by_item[unit.item].append(unit)
    return [_pool(item, by_item[item]) for item in sorted(by_item, key=lambda item: item.code)]


def _pool(item: Item, units: list[RemovedUnit]) -> Pool:
    days = [unit.turnaround_days for unit in units if unit.turnaround_days is not None]
    costs = [unit.cost for unit in units if unit.status == UnitStatus.SHELVED and unit.cost is not None]
    return Pool(
        item,
        away=sum(unit.away for unit in units),
        shelved=len(days),
        scrapped=sum(unit.status == UnitStatus.SCRAPPED for unit in units),
        turnaround_days=fmean(days) if days else None,
        cost=sum(costs, Decimal(0)) / len(costs) if costs else None,
    )
