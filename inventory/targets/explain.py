"""Why a target is what it is, in a few plain lines."""

from collections.abc import Iterator
from datetime import timedelta

from core.text import exact, figure, percent
from inventory.models import StockTarget
from inventory.selectors.position import ORDERING_MARGIN_DAYS


def explain(target: StockTarget) -> list[str]:
    return [*_demand(target), _lead(target), *_levels(target)]


def _demand(target: StockTarget) -> Iterator[str]:
    yearly = figure(target.unplanned_demand, 2)
    if not target.unplanned_demand:
        yield "No failure, catalogue life or past usage points to any unplanned demand."
    elif target.basis == StockTarget.Basis.USAGE:
        yield f"By past usage, expect {yearly} a year, about {figure(target.line_size, 2)} at a time."
        if target.last_used_at is None:
            yield "It has no use on record, so that is what the site's other items suggest."
        elif target.computed_at - target.last_used_at > timedelta(days=365):
            yield f"Its last use on record was in {target.last_used_at:%B %Y}; check that it is still needed."
    elif target.basis == StockTarget.Basis.OVERRIDE:
        yield f"Unplanned demand is about {yearly} a year."
    else:
        source = "the fitted parts' present ages" if target.by_age else "the parts' rates"
        yield f"Failures are expected to take {yearly} a year, from {source} and this site's running hours."
    if target.planned_demand > 0:
        yield f"The repair plan takes about {figure(target.planned_demand, 2)} in the next twelve months."
    if target.reserved:
        days = exact(target.lead_days + ORDERING_MARGIN_DAYS, 0)
        yield f"Both levels include {target.reserved} for planned work in the next {days} days."


def _lead(target: StockTarget) -> str:
    days, pool = exact(target.lead_days, 1), target.kind == StockTarget.Kind.POOL
    if target.lead_basis == StockTarget.Lead.LEARNED:
        return f"Reconditioning has taken {days} days." if pool else f"By its receipts, an order takes {days} days."
    if target.lead_basis == StockTarget.Lead.ASSUMED:
        return f"It has no lead time yet, so {days} days are assumed."
    return f"An order takes {days} days."


def _levels(target: StockTarget) -> Iterator[str]:
    if target.basis == StockTarget.Basis.OVERRIDE:
        yield "A person has set these levels."
    elif target.running_down:
        yield "The site leaves the fleet, so it holds no more than will last until then."
    elif target.kind == StockTarget.Kind.POOL:
        yield f"The pool is sized so that {percent(target.site.target_fill)} of removals find one ready."
    elif target.item.policy == target.item.Policy.ON_NEED:
        yield "It is ordered on need, so none is held for failures."
    elif target.unplanned_demand and not target.item.unit_price:
        yield f"It has no price, so it is held to the site's target of {percent(target.site.target_fill)} by itself."
    elif target.unplanned_demand:
        weight = (
            ""
            if abs(target.weight - 1) < 0.05
            else f", with a shortage of it counting {figure(target.weight, 2)} times"
        )
        if target.order_up_to > max(target.reserved, target.class_minimum):
            yield f"This is its share of the site's optimum at a price of {figure(target.item.unit_price)}{weight}."
        elif not target.class_minimum:
            yield f"At a price of {figure(target.item.unit_price)}{weight}, the money does more in other items."
            yield "If it is vital, raise its criticality or give it a class minimum."
    if target.class_minimum:
        yield f"The class minimum is {exact(target.class_minimum)}, and the target never goes under it."
