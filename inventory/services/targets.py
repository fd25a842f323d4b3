"""Recomputing the stock targets of one site."""

import math
from datetime import date, datetime, timedelta
from decimal import Decimal

from core.models import Site
from core.recompute.results import put
from inventory.models import Item, StockLine, StockTarget
from inventory.policies.reorder import levels, order_quantity
from inventory.selectors.demand import Need, needs

ASSUMED_LEAD_DAYS = 30
# Parts for planned work are ordered this long before their lead time would make it too late.
ORDERING_MARGIN_DAYS = 30
LOWEST_FILL = 0.5
_UNCOMPARED = {"id", "changed_at", "computed_at"}


def recompute_site(site_id: int, now: datetime) -> None:
    """A target that loses its demand stays, at zero, so that a client which asks only for changes hears of it."""
    site = Site.objects.get(pk=site_id)
    demand = needs(site, now)
    lines = {line.item_id: line for line in StockLine.objects.filter(site=site).order_by()}
    before = {target.item_id: target for target in StockTarget.objects.filter(site=site).order_by()}
    items = {
        *Item.objects.in_bulk(demand, field_name="code").values(),
        *Item.objects.in_bulk({*lines, *before}).values(),
    }
    targets = []
    for item in sorted(items, key=lambda item: item.pk):
        target = _target(site, item, demand.get(item.code, Need()), lines.get(item.pk, StockLine()), site.date_at(now))
        old = before.get(item.pk)
        target.computed_at, target.changed_at = now, old.changed_at if old and _same(old, target) else now
        targets.append(target)
    put(targets, key=["site", "item"])


def _target(site: Site, item: Item, need: Need, line: StockLine, today: date) -> StockTarget:
    # Past usage includes what failures and planned work took, so it replaces them rather than adding to them.
    by_usage = need.usage.per_year > need.failures.per_year + need.planned_per_year
    unplanned = need.usage if by_usage else need.failures
    annual = unplanned.per_year + (0 if by_usage else need.planned_per_year)
    lead_days = ASSUMED_LEAD_DAYS if item.lead_days is None else item.lead_days
    soon = today + timedelta(days=lead_days + ORDERING_MARGIN_DAYS)
    reserved = 0 if by_usage else sum(quantity for start, quantity in need.planned if start <= soon)
    fill = max(1 - (1 - site.target_fill) / item.criticality, min(LOWEST_FILL, site.target_fill))
    price, order_cost = (None if money is None else float(money) for money in (item.unit_price, item.order_cost))
    found = levels(
        unplanned,
        lead_years=lead_days / 365,
        fill=fill,
        quantity=order_quantity(annual, price, order_cost),
        reserved=reserved,
        minimum=math.ceil(line.class_minimum),
    )
    position = Decimal(line.on_hand + line.on_order)
    order_now = found.order_up_to - position if position <= found.reorder_point else Decimal(0)
    return StockTarget(
        site=site,
        item=item,
        on_hand=line.on_hand,
        on_order=line.on_order,
        class_minimum=line.class_minimum,
        annual_demand=annual,
        unplanned_demand=unplanned.per_year,
        reserved=reserved,
        lead_days=lead_days,
        target_fill=fill,
        reorder_point=found.reorder_point,
        order_up_to=found.order_up_to,
        order_now=order_now,
        order_value=None if item.unit_price is None else round(order_now * item.unit_price, 2),
        expected_fill=found.fill,
        basis=StockTarget.Basis.USAGE if by_usage else _basis(need, line),
    )


def _basis(need: Need, line: StockLine) -> str:
    if need.failures.per_year:
        return StockTarget.Basis.BOTH if need.planned else StockTarget.Basis.FAILURES
    if need.planned:
        return StockTarget.Basis.PLAN
    return StockTarget.Basis.MINIMUM if line.class_minimum else StockTarget.Basis.NONE


def _same(old: StockTarget, new: StockTarget) -> bool:
    """Rates creep with every hour run; under a thousandth is no change."""
    pairs = (
        (getattr(old, field.attname), getattr(new, field.attname))
        for field in StockTarget._meta.concrete_fields
        if field.name not in _UNCOMPARED
    )
    return all(
        a == b or (isinstance(a, float) and b is not None and math.isclose(a, b, rel_tol=1e-3)) for a, b in pairs
    )
