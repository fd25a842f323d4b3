"""Why a target is what it is, in a few plain lines."""

from collections.abc import Iterator
from datetime import timedelta

from django.utils.translation import gettext as _

from core.text import exact, figure, month, percent
from inventory import wording
from inventory.models import StockTarget
from inventory.selectors.position import ORDERING_MARGIN_DAYS


def explain(target: StockTarget) -> list[str]:
    return [*_demand(target), _lead(target), *_levels(target)]


def _demand(target: StockTarget) -> Iterator[str]:
    yearly = {"yearly": figure(target.unplanned_demand, 2)}
    if not target.unplanned_demand:
        yield _("No failure, catalogue life or past usage points to any unplanned demand.")
    elif target.basis == StockTarget.Basis.USAGE:
        usage = yearly | {"size": figure(target.line_size, 2)}
        yield _("By past usage, expect %(yearly)s a year, about %(size)s at a time.") % usage
        if target.last_used_at is None:
            yield _("It has no use on record, so that is what the site's other items suggest.")
        elif target.computed_at - target.last_used_at > timedelta(days=365):
            last = {"month": month(target.last_used_at)}
            yield _("Its last use on record was in %(month)s; check that it is still needed.") % last
    elif target.basis == StockTarget.Basis.OVERRIDE:
        yield _("Unplanned demand is about %(yearly)s a year.") % yearly
    else:
        yield _failures(target) % yearly
    if target.planned_demand > 0:
        planned = {"quantity": figure(target.planned_demand, 2)}
        yield _("The repair plan takes about %(quantity)s in the next twelve months.") % planned
    if target.reserved:
        reserved = {
            "quantity": exact(target.reserved),
            "days": wording.days(target.lead_days + ORDERING_MARGIN_DAYS, 0),
        }
        yield _("Both levels include %(quantity)s for planned work in the next %(days)s.") % reserved


def _failures(target: StockTarget) -> str:
    if target.by_age:
        return _(
            "Failures are expected to take %(yearly)s a year, from the fitted parts' present ages and this site's "
            "running hours."
        )
    return _("Failures are expected to take %(yearly)s a year, from the parts' rates and this site's running hours.")


def _lead(target: StockTarget) -> str:
    lead = {"days": wording.days(target.lead_days)}
    if target.lead_basis == StockTarget.Lead.LEARNED:
        if target.kind == StockTarget.Kind.POOL:
            return _("Reconditioning has taken %(days)s.") % lead
        return _("By its receipts, an order takes %(days)s.") % lead
    if target.lead_basis == StockTarget.Lead.ASSUMED:
        return _("It has no lead time yet, so %(days)s are assumed.") % lead
    return _("An order takes %(days)s.") % lead


def _levels(target: StockTarget) -> Iterator[str]:
    fill = {"fill": percent(target.site.target_fill)}
    if target.basis == StockTarget.Basis.OVERRIDE:
        yield _("A person has set these levels.")
    elif target.running_down:
        yield _("The site leaves the fleet, so it holds no more than will last until then.")
    elif target.kind == StockTarget.Kind.POOL:
        yield _("The pool is sized so that %(fill)s of removals find one ready.") % fill
    elif target.item.policy == target.item.Policy.ON_NEED:
        yield _("It is ordered on need, so none is held for failures.")
    elif target.unplanned_demand and not target.item.unit_price:
        yield _("It has no price, so it is held to the site's target of %(fill)s by itself.") % fill
    elif target.unplanned_demand:
        yield from _share(target)
    if target.class_minimum:
        floor = {"minimum": exact(target.class_minimum)}
        yield _("The class minimum is %(minimum)s, and the target never goes under it.") % floor


def _share(target: StockTarget) -> Iterator[str]:
    """What the site's optimum gives the item."""
    terms = {"price": figure(target.item.unit_price), "weight": figure(target.weight, 2)}
    if target.order_up_to > max(target.reserved, target.class_minimum):
        plain = _("This is its share of the site's optimum at a price of %(price)s.")
        weighted = _(
            "This is its share of the site's optimum at a price of %(price)s, with a shortage of it counting "
            "%(weight)s times."
        )
        advice = []
    elif not target.class_minimum:
        plain = _("At a price of %(price)s, the money does more in other items.")
        weighted = _(
            "At a price of %(price)s, with a shortage of it counting %(weight)s times, the money does more in other "
            "items."
        )
        advice = [_("If it is vital, raise its criticality or give it a class minimum.")]
    else:
        return
    yield (plain if abs(target.weight - 1) < 0.05 else weighted) % terms
    yield from advice
