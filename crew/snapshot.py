"""What a device keeps of a site, in sections that are named by their content, so that only changes cross the link."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Any

from django.db.models import OuterRef, Q, Subquery

from core.language import retell
from core.models import Site, User
from core.scoping import visible
from crew.selectors import TWIN_WITHIN
from inventory.models import StockLine
from maintenance.models import STANDING, UNFINISHED, DefectCode, Machine, Part, Reading, WorkOrder
from maintenance.selectors.entries import cards
from maintenance.work.filters import DUE_SOON_DAYS
from reliability.models import PartEstimate

STOCK_SECTIONS = 32
USUAL_PARTS = 8
RECENT = timedelta(days=3)
MOST_LISTED = 100


def snapshot(site: Site, user: User, *, now: datetime, held: Collection[str]) -> dict[str, dict[str, Any]]:
    """By section name: its `digest` and, unless the device already holds that, its `content`."""
    machines = _machines(site, user, now)
    types = {machine["type"] for machine in machines}
    sections = {
        "site": {
            "name": str(site),
            "timezone": site.timezone,
            "simulated": site.simulated,
            "twin_hours": TWIN_WITHIN / timedelta(hours=1),
            "defects": [(defect.code, str(defect)) for defect in DefectCode.objects.all()],
        },
        "machines": machines,
        "usual": _usual_parts(types, user),
        "cards": _cards(site, user, now),
        "jobs": _jobs(site, user, now),
        **_parts(types),
        **_stock(site, user),
    }
    digests = {name: _digest(name, content) for name, content in sections.items()}
    return {
        name: {"digest": digest} | ({} if digest in held else {"content": sections[name]})
        for name, digest in digests.items()
    }


def _digest(name: str, content: Any) -> str:
    return hashlib.blake2b(json.dumps([name, content]).encode(), digest_size=6).hexdigest()


def _machines(site: Site, user: User, now: datetime) -> list[dict[str, Any]]:
    machines = visible(Machine, user).filter(Q(retired=None) | Q(retired__gt=now), site=site)
    latest = Reading.objects.filter(STANDING, machine=OuterRef("pk")).order_by("-read_at").values("pk")[:1]
    rows = list(machines.annotate(reading_id=Subquery(latest)).select_related("type"))
    readings = Reading.objects.in_bulk([row.reading_id for row in rows if row.reading_id])
    return [
        {"id": row.pk, "code": row.code, "name": row.name or row.type.name, "type": row.type_id}
        | _last_figure(readings.get(row.reading_id))
        for row in rows
    ]


def _last_figure(reading: Reading | None) -> dict[str, Any]:
    if reading is None:
        return {}
    hours = reading.hours if reading.new_meter_hours is None else reading.new_meter_hours
    return {"hours": hours, "read_at": reading.read_at.isoformat()}


def _parts(types: Collection[int]) -> dict[str, list[Any]]:
    columns = ("code", "name", "local_name", "drawing", "slots", "item", "defect_code__code")
    found = defaultdict(list)
    for type_id, *part in Part.objects.filter(type__in=types).order_by("position").values_list("type", *columns):
        found[f"parts-{type_id}"].append(part)
    return dict(found)


def _usual_parts(types: Collection[int], user: User) -> dict[int, list[str]]:
    """By type, the parts that fail most often."""
    failed = visible(PartEstimate, user).filter(part__type__in=types, failures__gt=0).order_by("-failures", "pk")
    found = defaultdict(list)
    for type_id, code in failed.values_list("part__type", "part__code"):
        found[type_id].append(code)
    return {type_id: found[type_id][:USUAL_PARTS] for type_id in sorted(found)}


def _stock(site: Site, user: User) -> dict[str, list[Any]]:
    lines = visible(StockLine, user).filter(site=site).order_by("pk")
    rows = list(lines.values_list("item", "item__code", "item__name", "item__unit", "on_hand", "bin"))
    units = {unit: retell(unit) for unit in {row[3] for row in rows}}
    found = defaultdict(list)
    for item_id, code, name, unit, on_hand, bin_name in rows:
        found[f"stock-{item_id % STOCK_SECTIONS}"].append((code, name, units[unit], float(on_hand), bin_name))
    return dict(found)


def _cards(site: Site, user: User, now: datetime) -> list[dict[str, Any]]:
    recent = cards(user, site=site).filter(Q(still_down=True) | Q(failed_at__gt=now - RECENT))
    return [
        {
            "id": card.pk,
            "ref": card.ref,
            "machine": card.machine.code,
            "part": card.part and card.part.code,
            "slot": card.slot,
            "failed_at": card.failed_at.isoformat(),
            "still_down": card.still_down,
            "replaced": card.replaced,
        }
        for card in recent.order_by("-still_down", "-failed_at", "pk")[:MOST_LISTED]
    ]


def _jobs(site: Site, user: User, now: datetime) -> list[dict[str, Any]]:
    """The user's own, and those of nobody that are due soon."""
    soon = site.date_at(now) + timedelta(days=DUE_SOON_DAYS)
    orders = visible(WorkOrder, user).filter(UNFINISHED, site=site).select_related("machine").order_by("due", "pk")
    return [
        {
            "url": order.get_absolute_url(),
            "title": order.label,
            "machine": order.machine.code,
            "due": order.due.isoformat() if order.has_date else None,
            "mine": order.assignee_id is not None,
        }
        for whose in (Q(assignee=user), Q(assignee=None, due__lte=soon))
        for order in orders.filter(whose)[:MOST_LISTED]
    ]
