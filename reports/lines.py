"""Concerns in the reader's language: what is wrong, how its sum is reckoned, and where to act."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from core.bulk import read_rows
from core.models import Site
from core.roles import Right
from core.text import day, exact, figure, moment, percent
from inventory.models import StockTarget
from maintenance.models import STANDING, FailureCard
from reports.selectors.attention import FURTHER_HOURS, OF_STOCK, Concern, Kind
from reports.selectors.scope import Member, Scope


class _Words(NamedTuple):
    what: str
    reckoning: str
    action: str
    url: str


@dataclass(frozen=True)
class Line:
    kind: Kind
    site: Site
    machine: str | None
    item: str | None
    name: str
    stake: float | None
    what: str
    reckoning: str
    action: str
    url: str

    @property
    def subject(self) -> str:
        return f"{self.site.code} {self.machine or self.item} {self.name}".strip()


def lines_of(shown: Sequence[Concern], scope: Scope) -> list[Line]:
    stock = _targets([one for one in shown if one.kind in OF_STOCK], scope)
    down = [one.subject_id for one in shown if one.kind == Kind.DOWN]
    open_cards = scope.of_machines(FailureCard).filter(STANDING, machine__in=down, still_down=True, effect="stopped")
    first_cards = dict(open_cards.order_by("-failed_at").values_list("machine", "pk"))
    found = []
    for one in shown:
        site = scope.sites[one.site_id]
        if one.kind in OF_STOCK:
            if not (target := stock.get((one.site_id, one.subject_id))):
                continue  # Its item has just been deleted.
            words = (_under_minimum if one.kind == Kind.MINIMUM else _no_spare)(one, target)
            found.append(Line(one.kind, site, None, target.item.code, target.item.name, one.stake, *words))
        else:
            machine = scope.roster.member(one.subject_id)
            if one.kind == Kind.DOWN:
                words = _down(one, machine, first_cards.get(machine.pk))
            else:
                words = _OF_MACHINES[one.kind](one, machine, scope)
            found.append(Line(one.kind, site, machine.code, None, machine.name, one.stake, *words))
    return found


def _targets(concerns: Sequence[Concern], scope: Scope) -> dict[tuple[int, int], StockTarget]:
    """By site and item id."""
    items = defaultdict(list)
    for one in concerns:
        items[one.site_id].append(one.subject_id)
    targets = scope.at_sites(StockTarget).order_by()
    near = read_rows(
        targets.filter(site__in=items, item__in={one.subject_id for one in concerns}), ["id", "site", "item"]
    )
    wanted = targets.select_related("item").in_bulk([pk for pk, site_id, item_id in near if item_id in items[site_id]])
    return {(target.site_id, target.item_id): target for target in wanted.values()}


def _down(concern: Concern, machine: Member, card_id: int | None) -> _Words:
    facts = concern.facts
    what = _("Down since %(moment)s.") % {"moment": moment(facts["since"], machine.site.zone)}
    reckoning = _("The machine has no downtime cost per hour.")
    if concern.stake is not None:
        figures = {"hours": exact(facts["hours"], 0), "more": FURTHER_HOURS, "cost": exact(facts["hourly"])}
        reckoning = _("%(hours)s h so far and %(more)s h more, at %(cost)s an hour.") % figures
    url = reverse("failurecard-detail", args=[card_id]) if card_id else machine.get_absolute_url()
    return _Words(what, reckoning, _("Open the card"), url)


def _overdue(concern: Concern, machine: Member, scope: Scope) -> _Words:
    facts = concern.facts
    orders, stops, jobs = (facts[name] for name in ("orders", "stops", "jobs"))
    sentences = [
        (orders, ngettext("%(count)s work order is overdue.", "%(count)s work orders are overdue.", orders)),
        (stops, ngettext("%(count)s planned repair is overdue.", "%(count)s planned repairs are overdue.", stops)),
        (jobs, ngettext("%(count)s part replacement is overdue.", "%(count)s part replacements are overdue.", jobs)),
    ]
    what = [sentence % {"count": exact(count)} for count, sentence in sentences if count]
    what.append(_("Overdue since %(day)s.") % {"day": day(date.fromordinal(facts["since"]))})
    reckoning = _no_failure_cost()
    if concern.stake is not None:
        figures = {"cost": exact(facts["yearly"], 0), "days": exact(facts["days"])}
        reckoning = _("Its failures cost %(cost)s in twelve months; × days overdue (%(days)s) ÷ 365.") % figures
    if orders:
        url = scope.url("workorder-list", site=machine.site.code, machine=machine.code, show="overdue")
        return _Words(" ".join(what), reckoning, _("Open the work orders"), url)
    return _Words(" ".join(what), reckoning, _("Open the plan"), reverse("site-plan", args=[machine.site.pk]))


def _worsening(concern: Concern, machine: Member, scope: Scope) -> _Words:
    reckoning = _no_failure_cost()
    if concern.stake is not None:
        costs = {name: exact(cost, 0) for name, cost in concern.facts.items()}
        reckoning = _("The rise in the cost of its failures: %(lately)s in twelve months, after %(earlier)s.") % costs
    url = reverse("machine-reliability", args=[machine.pk])
    return _Words(_("It fails more and more often."), reckoning, _("See the trend"), url)


def _stale_meter(concern: Concern, machine: Member, scope: Scope) -> _Words:
    what = _("The hour meter was last read on %(day)s.") % {"day": day(machine.site.date_at(concern.facts["read_at"]))}
    reckoning = _("No sum can be put on it, but its due dates rest on a forecast.")
    if scope.user.may(Right.REPORT):
        return _Words(what, reckoning, _("Enter hours"), f"{reverse('reading-add')}?machine={machine.pk}")
    return _Words(what, reckoning, _("Open the machine"), machine.get_absolute_url())


def _no_failure_cost() -> str:
    return _("No cost of its failures is on record for the last twelve months.")


def _under_minimum(concern: Concern, target: StockTarget) -> _Words:
    levels = {name: exact(getattr(target, name)) for name in ("on_hand", "class_minimum", "on_order")}
    what = _("On hand: %(on_hand)s. Class minimum: %(class_minimum)s. On order: %(on_order)s.") % levels
    reckoning = _("The item has no price.")
    if concern.stake is not None:
        figures = {name: exact(value) for name, value in concern.facts.items()}
        reckoning = _("What is missing, at its price: %(missing)s × %(price)s.") % figures
    return _Words(what, reckoning, _("Open the item"), target.get_absolute_url())


def _no_spare(concern: Concern, target: StockTarget) -> _Words:
    facts = concern.facts
    need = {"day": day(target.short_on), "missing": exact(target.short_by)}
    what = _("Due for replacement on %(day)s. Stock and orders are %(missing)s short.") % need
    reckoning = _("Its rate of failure or its machines' downtime cost is not known.")
    if concern.stake is not None:
        figures = {"chance": percent(facts["chance"]), "wait": figure(facts["wait"]), "cost": exact(facts["hourly"])}
        reckoning = _("%(chance)s risk of failing before a spare comes × %(wait)s h of waiting × %(cost)s an hour.")
        reckoning %= figures
    return _Words(what, reckoning, _("Open the item"), target.get_absolute_url())


_OF_MACHINES: dict[Kind, Any] = {Kind.OVERDUE: _overdue, Kind.WORSENING: _worsening, Kind.METER: _stale_meter}
