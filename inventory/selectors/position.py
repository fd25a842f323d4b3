"""One item at one site: its demand, what it has and expects, and how the optimum is to treat it."""

import math
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from statistics import fmean

from core.bulk import read_only
from core.models import Site
from inventory.models import Item, StockLine, StockTarget, TargetOverride
from inventory.policies import optimum
from inventory.policies.voyage import pool_size
from inventory.selectors import supply
from inventory.selectors.demand import Need, needs

ASSUMED_LEAD_DAYS = 30
# Parts for planned work are ordered this long before their lead time would make it too late.
ORDERING_MARGIN_DAYS = 30


@dataclass(slots=True)
class Position:
    site: Site
    today: date
    item: Item
    need: Need
    line: StockLine
    on_order: Decimal
    deliveries: list[float]  # the days that each took: from the supplier or, for a pool, through the workshop
    override: TargetOverride | None

    held: Decimal = field(init=False)
    floor: int = field(init=False)
    lead: tuple[float, str] = field(init=False)  # days, and what they rest on
    reserved: int = field(init=False)

    def __post_init__(self) -> None:
        self.held = self.line.on_hand + self.on_order
        self.floor = math.ceil(self.line.class_minimum)
        self.lead = self._lead()
        self.reserved = self._reserved()

    @property
    def price(self) -> float | None:
        return None if self.item.unit_price is None else float(self.item.unit_price)

    @property
    def weight(self) -> float:
        return self.item.criticality * self.need.machine_weight

    @property
    def kind(self) -> str:
        if self.item.reconditioned:
            return StockTarget.Kind.POOL
        return StockTarget.Kind.MANDATORY if self.floor else self.item.policy

    def _lead(self) -> tuple[float, str]:
        """The stated lead time counts as one delivery among the real ones."""
        stated = self.item.lead_days
        if self.deliveries:
            prior = [] if stated is None or self.item.reconditioned else [stated]
            return round(fmean([*prior, *self.deliveries]), 1), StockTarget.Lead.LEARNED
        return (ASSUMED_LEAD_DAYS, StockTarget.Lead.ASSUMED) if stated is None else (stated, StockTarget.Lead.STATED)

    def _reserved(self) -> int:
        """A pool is sized for planned removals too, and a person's levels are taken as they are."""
        if self.override or self.item.reconditioned or not self.need.planned:
            return 0
        return self.need.planned_until(self.today + timedelta(days=self.lead[0] + ORDERING_MARGIN_DAYS))

    def for_optimum(self) -> optimum.Item:
        unplanned, lead_years = self.need.unplanned, self.lead[0] / 365
        fixed = None
        if self.override:
            fixed = (min(self.override.reorder_point, self.override.order_up_to - 1), self.override.order_up_to)
        elif self.item.reconditioned:
            pool = pool_size(self.need.per_year, lead_years, self.site.target_fill)
            fixed = (pool - 1, pool)
        return optimum.Item(
            stream=unplanned,
            lead_years=lead_years,
            price=self.price,
            order_cost=float(self.item.order_cost or 0),
            weight=self.weight,
            floor=self.floor,
            fixed=fixed,
            on_need=self.item.policy == Item.Policy.ON_NEED and not fixed,
            yearly_planned=max(0, self.need.per_year - unplanned.per_year),
        )

    def shortfall(self) -> tuple[date | None, Decimal]:
        """The first day on which the plan needs more than is held, and how many are missing by then."""
        left = self.held
        for at, (start, quantity) in enumerate(self.need.planned):
            left -= quantity
            if left < 0 and not any(later == start for later, _ in self.need.planned[at + 1 : at + 2]):
                return (
                    (None, Decimal(0))
                    if self.item.reconditioned and start > self.today + timedelta(days=self.lead[0])
                    else (start, -left)
                )
        return None, Decimal(0)


def positions(site: Site, now: datetime, *, days: float = 365, also: frozenset[int] = frozenset()) -> list[Position]:
    """In order of code. `also` names items to include although the site has no demand or stock of them."""
    demand = needs(site, now, days)
    lines = {line.item_id: line for line in read_only(StockLine.objects.filter(site=site).order_by())}
    overrides = {override.item_id: override for override in TargetOverride.objects.filter(site=site).order_by()}
    ordered, leads, workshop = supply.on_order(site), supply.learned_lead_days(site), supply.workshop(site)
    others = {*also, *overrides, *ordered, *workshop} - {item.pk for item in demand}
    demand |= {item: Need() for item in Item.objects.in_bulk(others).values()}
    found, empty, idle, today = [], StockLine(), supply.Workshop(), site.date_at(now)
    for item, need in sorted(demand.items(), key=lambda pair: pair[0].code):
        line, pool = lines.get(item.id, empty), workshop.get(item.id, idle)
        coming = line.on_order + ordered.get(item.id, 0) + pool.in_workshop
        deliveries = (
            pool.turnaround_days[-supply.RECEIPTS_LEARNED_FROM :] if item.reconditioned else leads.get(item.id, [])
        )
        found.append(Position(site, today, item, need, line, Decimal(coming), deliveries, overrides.get(item.id)))
    return found
