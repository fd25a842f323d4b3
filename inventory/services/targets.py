"""Recomputing the stock targets of one site, as one optimum."""

import math
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from operator import attrgetter
from typing import NamedTuple

from core.bulk import put
from core.models import Site
from inventory.models import SiteOptimum, StockTarget
from inventory.policies import optimum
from inventory.policies.voyage import chance_of_lasting, enough_for
from inventory.selectors.demand import is_dead
from inventory.selectors.position import Position, positions

# What to buy first shifts with every other item's demand, and is no change to this one's target.
_UNCOMPARED = {"id", "priority", "changed_at", "computed_at"}
_figures = attrgetter(*(field.attname for field in StockTarget._meta.concrete_fields if field.name not in _UNCOMPARED))


class _Levels(NamedTuple):
    reorder_point: int  # −1 to hold none
    order_up_to: int
    fill: float | None
    keep: int  # what is not surplus
    running_down: bool = False


def recompute_site(site_id: int, now: datetime) -> None:
    """A target that loses its demand stays, at zero, so that a client which asks only for changes hears of it."""
    site = Site.objects.get(pk=site_id)
    before = {target.item_id: target for target in StockTarget.objects.filter(site=site).order_by()}
    held = positions(site, now, also=frozenset(before))
    items = [position.for_optimum() for position in held]
    best = optimum.optimise(
        items, target_fill=site.target_fill, budget=None if site.stock_budget is None else float(site.stock_budget)
    )
    free = [float(position.held) - position.reserved for position in held]
    priorities = optimum.gain_per_money(items, free, best.order_up_to).tolist()
    levels = [_levels(position, best, at) for at, position in enumerate(held)]
    if site.leaves_on:
        levels = _run_down(site, held, levels)

    targets = [_target(*row, now) for row in zip(held, levels, priorities, strict=True)]
    moved = []
    for target in targets:
        old = before.get(target.item_id)
        if old is None or _figures(old) != _figures(target) or old.priority != target.priority:
            moved.append(target)
            target.changed_at = old.changed_at if old and _same(old, target) else now
    StockTarget.objects.filter(site=site).update(computed_at=now)
    put(moved, key=["site", "item"])
    put([_site_optimum(site, items, best, optimum.assess(items, free), now)])


def _levels(position: Position, best: optimum.Optimum, at: int) -> _Levels:
    point, up_to, fill = int(best.reorder_point[at]), int(best.order_up_to[at]), float(best.fill[at])
    keep = up_to + (0 if position.item.reconditioned else sum(quantity for _, quantity in position.need.planned))
    return _Levels(point + position.reserved, up_to + position.reserved, None if math.isnan(fill) else fill, keep)


def _run_down(site: Site, held: Sequence[Position], levels: Sequence[_Levels]) -> list[_Levels]:
    """Hold no more than lasts until the site leaves the fleet, and order nothing that would come too late."""
    assert site.leaves_on
    days = max(0, (site.leaves_on - held[0].today).days) if held else 0
    streams = [position.need.unplanned for position in held]
    enough = enough_for(streams, days / 365, site.target_fill).tolist()
    lasting = chance_of_lasting(streams, days / 365, enough)[0].tolist()
    found = []
    for position, usual, last, chance in zip(held, levels, enough, lasting, strict=True):
        keep = max(position.floor, last + position.need.planned_until(site.leaves_on))
        up_to = position.floor if position.lead[0] >= days else keep
        if position.override or up_to >= usual.order_up_to:
            found.append(usual)
        else:
            fill = chance if usual.fill is not None and up_to == keep else None
            found.append(_Levels(min(usual.reorder_point, up_to - 1), up_to, fill, keep, running_down=True))
    return found


def _target(position: Position, levels: _Levels, priority: float, now: datetime) -> StockTarget:
    item, need, line = position.item, position.need, position.line
    order_now = levels.order_up_to - position.held if position.held <= max(levels.reorder_point, 0) else Decimal(0)
    if line.class_minimum > position.held:  # A fraction under the floor is above the reorder point.
        order_now = levels.order_up_to - position.held
    short_on, short_by = position.shortfall()
    dead = is_dead(need, now) and line.on_hand > line.class_minimum
    return StockTarget(
        site=position.site,
        item=item,
        kind=position.kind,
        on_hand=line.on_hand,
        on_order=position.on_order,
        class_minimum=line.class_minimum,
        annual_demand=need.per_year,
        unplanned_demand=need.unplanned.per_year,
        line_size=need.unplanned.size,
        by_age=need.by_age and not need.by_usage,
        reserved=position.reserved,
        lead_days=position.lead[0],
        lead_basis=position.lead[1],
        weight=position.weight,
        reorder_point=max(levels.reorder_point, 0),
        order_up_to=levels.order_up_to,
        order_now=order_now,
        order_value=None if item.unit_price is None else round(order_now * item.unit_price, 2),
        expected_fill=levels.fill,
        basis=_basis(position),
        running_down=levels.running_down,
        priority=priority if order_now else 0,
        short_on=short_on,
        short_by=short_by,
        surplus=max(0, line.on_hand - levels.keep),
        last_used_at=need.last_used,
        dead=dead,
        changed_at=now,
        computed_at=now,
    )


def _basis(position: Position) -> str:
    need = position.need
    if position.override:
        return StockTarget.Basis.OVERRIDE
    if need.by_usage:
        return StockTarget.Basis.USAGE
    if need.failures.per_year:
        return StockTarget.Basis.BOTH if need.planned else StockTarget.Basis.FAILURES
    if need.planned:
        return StockTarget.Basis.PLAN
    return StockTarget.Basis.MINIMUM if position.floor else StockTarget.Basis.NONE


def _site_optimum(
    site: Site, items: Sequence[optimum.Item], best: optimum.Optimum, today: optimum.Assessment, now: datetime
) -> SiteOptimum:
    demanded = any(item.stream.per_year and not item.on_need for item in items)
    return SiteOptimum(
        site=site,
        expected_fill=best.site_fill if demanded else None,
        stock_value=best.site_value,
        current_fill=today.site_fill if demanded else None,
        current_value=today.site_value,
        reached=best.reached,
        shadow_price=best.shadow_price if math.isfinite(best.shadow_price) else None,
        curve=best.curve if demanded else [],
        computed_at=now,
    )


def _same(old: StockTarget, new: StockTarget) -> bool:
    """Rates creep with every hour run; under a thousandth is no change."""
    pairs = zip(_figures(old), _figures(new), strict=True)
    return all(
        a == b or (isinstance(a, float) and b is not None and math.isclose(a, b, rel_tol=1e-3)) for a, b in pairs
    )
