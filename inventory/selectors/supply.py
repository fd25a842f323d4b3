"""What the store tells the stock targets about a site. Each answer takes one query."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal

from django.db.models.functions import Coalesce

from core.models import Site
from inventory.models import Movement, PurchaseLine, RemovedUnit
from inventory.models.ledger import STANDING, Kind
from inventory.models.purchasing import AWAITED
from inventory.models.workshop import UnitStatus

RECEIPTS_LEARNED_FROM = 10


@dataclass
class Workshop:
    in_workshop: int = 0  # with those that are removed and still wait to go there
    turnaround_days: list[float] = field(default_factory=list)  # from removal to shelf, oldest first
    scrapped: int = 0


def on_order(site: Site) -> dict[int, Decimal]:
    """By item id: what purchase orders that are approved or sent have still to deliver."""
    awaited: dict[int, Decimal] = defaultdict(Decimal)
    lines = PurchaseLine.objects.filter(site=site, order__status__in=AWAITED).order_by()
    for item_id, quantity, received in lines.values_list("item", "quantity", "received"):
        if quantity > received:
            awaited[item_id] += quantity - received
    return dict(awaited)


def learned_lead_days(site: Site) -> dict[int, list[float]]:
    """By item id: the days from sending, or else approval, to each of its latest ten receipts, oldest first."""
    days = defaultdict(list)
    receipts = Movement.objects.filter(STANDING, site=site, purchase__isnull=False).order_by("moved_at", "pk")
    since = Coalesce("purchase__order__sent_at", "purchase__order__approved_at")
    for item_id, moved_at, ordered_at in receipts.values_list("line__item", "moved_at", since):
        # A receipt given as a date alone is at midnight, which can be before an order of the same day.
        days[item_id].append(max(0.0, (moved_at - ordered_at).total_seconds() / 86_400))
    return {item_id: found[-RECEIPTS_LEARNED_FROM:] for item_id, found in days.items()}


def issued(site: Site) -> list[tuple[int, datetime, float]]:
    """Item id, time and quantity of every issue that stands, oldest first. A return is a negative quantity."""
    movements = Movement.objects.filter(STANDING, site=site, kind__in=[Kind.ISSUE, Kind.RETURN])
    rows = movements.order_by("moved_at", "pk").values_list("line__item", "moved_at", "change")
    return [(item_id, moved_at, -float(change)) for item_id, moved_at, change in rows]


def workshop(site: Site) -> dict[int, Workshop]:
    """By item id, for every item that has had a unit removed."""
    found: dict[int, Workshop] = defaultdict(Workshop)
    for unit in RemovedUnit.objects.filter(site=site).order_by("finished_at", "pk"):
        pool = found[unit.item_id]
        pool.in_workshop += unit.away
        pool.scrapped += unit.status == UnitStatus.SCRAPPED
        if unit.turnaround_days is not None:
            pool.turnaround_days.append(unit.turnaround_days)
    return dict(found)
