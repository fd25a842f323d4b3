"""What needs attention, ranked by the money at stake. `reports.lines` words the few that are shown."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import timedelta
from typing import Any, NamedTuple

from django.db import models
from django.db.models import Count, F, Min, Q, Sum
from django.utils.translation import gettext_lazy as _

from core.bulk import read_rows
from inventory.models import Item, StockTarget
from maintenance.models import Part, WorkOrder
from maintenance.work.filters import due_before
from planning.models import PlannedReplacement, PlannedStop
from reliability.models import MachineEstimate
from reports.models import MachineMonth
from reports.selectors.books import Books
from reports.selectors.scope import Scope
from reports.sums import Sums

FURTHER_HOURS = 24
MOST_DOWN = 5
NEAR_DAYS = 60
YEAR_DAYS = 365


class Kind(models.TextChoices):
    """In the order in which those with no known cost are ranked."""

    DOWN = "down", _("Down now")
    MINIMUM = "class-minimum", _("Under the class minimum")
    OVERDUE = "overdue", _("Overdue work")
    NO_SPARE = "no-spare", _("No spare")
    WORSENING = "worsening", _("Worsening trend")
    METER = "stale-meter", _("Stale meter")


OF_STOCK = (Kind.MINIMUM, Kind.NO_SPARE)
_RANKS = {kind: rank for rank, kind in enumerate(Kind)}


class Concern(NamedTuple):
    kind: Kind
    site_id: int
    subject_id: int  # a stock target or a machine
    stake: float | None
    facts: dict[str, Any]


def concerns(books: Books) -> list[Concern]:
    """A machine or an item has at most one of each kind, however much of its work is overdue."""
    found = [*_of_estimates(books), *_overdue(books), *_under_minimum(books.scope), *_no_spare(books.scope)]
    # A machine that is down with no known cost still comes before what is known to cost nothing.
    return sorted(found, key=lambda one: (-(one.stake or 0), _RANKS[one.kind], one.subject_id))


def foremost(ranked: list[Concern], *, dearest: int) -> list[Concern]:
    """A list that no one kind can swamp: the dearest of all, the first of each kind, and machines that are down."""
    found, seen = [], Counter[Kind]()
    for rank, concern in enumerate(ranked):
        seen[concern.kind] += 1
        if rank < dearest or seen[concern.kind] <= (MOST_DOWN if concern.kind == Kind.DOWN else 1):
            found.append(concern)
    return found


def counts(found: list[Concern]) -> dict[Kind, int]:
    counted = Counter(concern.kind for concern in found)
    return {kind: counted[kind] for kind in Kind}


def _yearly_cost(books: Books, machine_id: int) -> float:
    return (books.by_machine(books.scope.last_year).get(machine_id) or Sums()).failure_cost


def _costs_the_year_before(scope: Scope, machines: list[int]) -> dict[int, float]:
    year = scope.last_year.before
    months = MachineMonth.objects.filter(machine__in=machines, month__range=(year.start, year.last))
    return dict(months.values_list("machine").annotate(cost=Sum(F("corrective_cost") + F("downtime_cost"))))


def _of_estimates(books: Books) -> Iterator[Concern]:
    scope, worsening = books.scope, MachineEstimate.Trend.WORSENING
    estimates = (
        scope.of_machines(MachineEstimate)
        .filter(Q(down_since__isnull=False) | Q(stale_reading=True) | Q(trend=worsening))
        .exclude(machine__retired__lte=scope.now)
    )
    columns = ["machine", "site", "down_since", "trend", "stale_reading", "last_read_at"]
    rows = read_rows(estimates, columns)
    before = _costs_the_year_before(scope, [row[0] for row in rows if row[3] == worsening])
    for pk, site_id, down_since, trend, stale, read_at in rows:
        if down_since:
            hours, hourly = max(0, (scope.now - down_since).total_seconds() / 3600), scope.members[pk].hour_down
            stake = None if hourly is None else (hours + FURTHER_HOURS) * hourly
            yield Concern(Kind.DOWN, site_id, pk, stake, {"since": down_since, "hours": hours, "hourly": hourly})
        if trend == worsening:
            lately, earlier = _yearly_cost(books, pk), before.get(pk, 0.0)
            stake = max(0.0, lately - earlier) if lately else None
            yield Concern(Kind.WORSENING, site_id, pk, stake, {"lately": lately, "earlier": earlier})
        if stale:
            yield Concern(Kind.METER, site_id, pk, None, {"read_at": read_at})


def _overdue(books: Books) -> Iterator[Concern]:
    scope = books.scope
    sources = {
        "orders": scope.of_machines(WorkOrder).filter(due_before(0, scope.now)),
        "stops": scope.of_machines(PlannedStop).filter(overdue=True),
        "jobs": scope.of_machines(PlannedReplacement).filter(overdue=True, level=""),
    }
    late: dict[int, dict[str, Any]] = defaultdict(dict)
    for name, rows in sources.items():
        for pk, count, due in rows.values_list("machine").annotate(Count("pk"), Min("due")):
            late[pk] |= {name: count, "since": min(due, late[pk].get("since", due))}
    for pk, facts in late.items():
        site, yearly = scope.members[pk].site, _yearly_cost(books, pk)
        days = min(YEAR_DAYS, max(1, (site.date_at(scope.now) - facts["since"]).days))
        stake = yearly * days / YEAR_DAYS if yearly else None
        yield Concern(Kind.OVERDUE, site.pk, pk, stake, facts | {"days": days, "yearly": yearly})


def _under_minimum(scope: Scope) -> Iterator[Concern]:
    short = scope.at_sites(StockTarget).filter(on_hand__lt=F("class_minimum")).order_by()
    columns = ("pk", "site", "on_hand", "class_minimum", "item__unit_price")
    for pk, site_id, on_hand, minimum, price in short.values_list(*columns):
        stake = float((minimum - on_hand) * price) if price else None
        yield Concern(Kind.MINIMUM, site_id, pk, stake, {"missing": minimum - on_hand, "price": price})


def _no_spare(scope: Scope) -> Iterator[Concern]:
    """With a spare ordered today, a failure before it arrives waits half the lead time on average."""
    short = scope.at_sites(StockTarget).filter(short_on__lte=scope.today + timedelta(days=NEAR_DAYS)).order_by()
    rows = read_rows(short, ["id", "site", "item", "unplanned_demand", "lead_days"])
    dearest, types_of = _dearest_hours(scope), _types_by_item({row[2] for row in rows})
    for pk, site_id, item_id, demand, lead_days in rows:
        known = [dearest[site_id, of] for of in types_of.get(item_id, ()) if (site_id, of) in dearest]
        hourly = max(known) if known and demand else None
        chance, wait = -math.expm1(-demand * lead_days / YEAR_DAYS), 12 * lead_days
        stake = None if hourly is None else chance * wait * hourly
        yield Concern(Kind.NO_SPARE, site_id, pk, stake, {"chance": chance, "wait": wait, "hourly": hourly})


def _dearest_hours(scope: Scope) -> dict[tuple[int, int], float]:
    """By site and type: the highest cost of an hour down."""
    found: dict[tuple[int, int], float] = {}
    for member in scope.members.values():
        if member.hour_down is not None:
            key = member.site.pk, member.type.pk
            found[key] = max(member.hour_down, found.get(key, 0))
    return found


def _types_by_item(item_ids: set[int]) -> dict[int, set[int]]:
    ids, found = dict(read_rows(Item.objects.filter(pk__in=item_ids).order_by(), ["code", "id"])), defaultdict(set)
    for code, type_id in read_rows(Part.objects.filter(item__in=ids).order_by(), ["item", "type"]):
        found[ids[code]].add(type_id)
    return found
