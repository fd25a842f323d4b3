"""Recomputing the stock targets of one site, as one optimum."""

import math
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from operator import itemgetter
from typing import Any, NamedTuple

from core.bulk import insert_rows, put, put_rows, read_rows
from core.models import Site
from inventory import signals
from inventory.models import SiteOptimum, StockTarget
from inventory.policies import optimum
from inventory.policies.voyage import chance_of_lasting, enough_for
from inventory.selectors.demand import is_dead
from inventory.selectors.position import Position, positions

# What to buy first shifts with every other item's demand, and is no change to this one's target.
_UNCOMPARED = {"id", "priority", "changed_at", "computed_at"}
_FIGURES = [field.attname for field in StockTarget._meta.concrete_fields if field.name not in _UNCOMPARED]
_COLUMNS = [*_FIGURES, "priority", "changed_at", "computed_at"]
_figures = itemgetter(*_FIGURES)


class _Levels(NamedTuple):
    reorder_point: int  # −1 to hold none
    order_up_to: int
    fill: float | None
    keep: int  # what is not surplus
    running_down: bool = False


def recompute_site(site_id: int, now: datetime) -> None:
    """A target that loses its demand stays, at zero, so that a client which asks only for changes hears of it."""
    site = Site.objects.get(pk=site_id)
    stored = StockTarget.objects.filter(site=site).order_by()
    before = {row[0]: row[1:] for row in read_rows(stored, ["item", *_FIGURES, "priority", "changed_at"])}
    held = positions(site, now, also=frozenset(before))
    items = optimum.Items([position.for_optimum() for position in held])
    best = optimum.optimise(
        items, target_fill=site.target_fill, budget=None if site.stock_budget is None else float(site.stock_budget)
    )
    free = [float(position.held) - position.reserved for position in held]
    priorities = optimum.gain_per_money(items, free, best.order_up_to).tolist()
    levels = list(map(_levels, held, best.reorder_point.tolist(), best.order_up_to.tolist(), best.fill.tolist()))
    if site.leaves_on:
        levels = _run_down(site, held, levels)

    new, moved = [], []
    for position, own, priority in zip(held, levels, priorities, strict=True):
        target, old = _target(position, own, now), before.get(position.item.id)
        figures, priority = _figures(target), priority if target["order_now"] else 0
        if old is None:
            new.append((*figures, priority, now, now))
        elif old[:-1] != (*figures, priority):
            moved.append((*figures, priority, old[-1] if _same(old[:-2], figures) else now, now))
    insert_rows(StockTarget, _COLUMNS, new)
    put_rows(StockTarget, _COLUMNS, moved, key=["site_id", "item_id"])
    if len(moved) < len(before):
        stored.exclude(computed_at=now).update(computed_at=now)
    put([_site_optimum(site, items, best, optimum.assess(items, free), now)])
    signals.targets_changed.send(StockTarget, site_id=site_id)


def _levels(position: Position, point: int, up_to: int, fill: float) -> _Levels:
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


def _target(position: Position, levels: _Levels, now: datetime) -> dict[str, Any]:
    item, need, line = position.item, position.need, position.line
    order_now = levels.order_up_to - position.held if position.held <= max(levels.reorder_point, 0) else Decimal(0)
    if line.class_minimum > position.held:  # A fraction under the floor is above the reorder point.
        order_now = levels.order_up_to - position.held
    short_on, short_by = position.shortfall()
    dead = is_dead(need, now) and line.on_hand > line.class_minimum
    return {
        "site_id": position.site.id,
        "item_id": item.id,
        "kind": position.kind,
        "on_hand": line.on_hand,
        "on_order": position.on_order,
        "class_minimum": line.class_minimum,
        "annual_demand": need.per_year,
        "unplanned_demand": need.unplanned.per_year,
        "line_size": need.unplanned.size,
        "by_age": need.by_age and not need.by_usage,
        "reserved": position.reserved,
        "lead_days": position.lead[0],
        "lead_basis": position.lead[1],
        "weight": position.weight,
        "reorder_point": max(levels.reorder_point, 0),
        "order_up_to": levels.order_up_to,
        "order_now": order_now,
        "order_value": None if item.unit_price is None else round(order_now * item.unit_price, 2),
        "expected_fill": levels.fill,
        "basis": _basis(position),
        "running_down": levels.running_down,
        "short_on": short_on,
        "short_by": short_by,
        "surplus": max(0, line.on_hand - levels.keep),
        "last_used_at": need.last_used,
        "dead": dead,
    }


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
    site: Site, items: optimum.Items, best: optimum.Optimum, today: optimum.Assessment, now: datetime
) -> SiteOptimum:
    demanded = items.lines.any()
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


def _same(old: Sequence[Any], new: Sequence[Any]) -> bool:
    """Rates creep with every hour run; under a thousandth is no change."""
    differing = [(a, b) for a, b in zip(old, new, strict=True) if a != b]
    return all(isinstance(a, float) and b is not None and math.isclose(a, b, rel_tol=1e-3) for a, b in differing)
