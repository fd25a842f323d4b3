"""Simulates a site's store: what is on the shelf, and the past use of consumables that belong to no part."""

import math
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random
from string import ascii_uppercase

from remont.demo.catalogue import Catalogue, Item, Row, Site, read

USAGE_DAYS = 3 * 365
COUNTED_DAYS_AGO = 60  # when the ledger opens
# A comfortable shelf covers the lead time and this much longer.
COVER_DAYS = 90
# The share of items that have run low, and the share of those that somebody has already ordered.
LOW_SHARE = 0.17
ORDERED_SHARE = 0.3


@dataclass(frozen=True)
class Demand:
    """`lump` is how many are taken at once."""

    per_year: float
    lump: float


def stock(catalogue: Catalogue, site: Site, end: datetime, rng: Random) -> list[Row]:
    """Most shelves are comfortable and a few have run low, so that there is something to order but not everything."""
    rows = []
    for place, (code, demands) in enumerate(_demands(catalogue, site).items()):
        item = catalogue.items[code]
        full = _comfortable_level(item, demands)
        low = rng.random() < LOW_SHARE
        on_hand = int(full * rng.uniform(0, 0.2)) if low else round(full * rng.uniform(1, 1.3))
        on_order = full - on_hand if low and rng.random() < ORDERED_SHARE else 0
        rows.append(
            {
                "site": site.code,
                "item": code,
                "bin": f"{ascii_uppercase[place // 24]}{place // 6 % 4 + 1}-{place % 6 + 1}",
                "on_hand": str(on_hand),
                "counted_at": (end - timedelta(days=COUNTED_DAYS_AGO)).astimezone(site.zone).isoformat(),
                "on_order": str(on_order),
                "class_minimum": str(item.class_minimum or ""),
            }
        )
    return rows


def usage(site: Site, end: datetime, rng: Random) -> list[Row]:
    """Issues on random days, in uneven amounts."""
    rows = []
    for code, demand in _consumables(site).items():
        issues = round(demand.per_year / demand.lump * USAGE_DAYS / 365)
        for days_ago in sorted(rng.sample(range(2, USAGE_DAYS), issues), reverse=True):
            used_at = (end - timedelta(days=days_ago)).astimezone(site.zone).replace(hour=10)
            quantity = max(1, round(rng.gammavariate(2, demand.lump / 2)))
            rows.append({"site": site.code, "item": code, "used_at": used_at.isoformat(), "quantity": str(quantity)})
    return rows


def _consumables(site: Site) -> dict[str, Demand]:
    return {
        row["item"]: Demand(float(row["issues_per_year"]) * float(row["mean_quantity"]), float(row["mean_quantity"]))
        for row in read("consumables.csv")
        if row["site_kind"] == site.kind
    }


def _demands(catalogue: Catalogue, site: Site) -> dict[str, list[Demand]]:
    """Each item's sources of demand. An assembly that neither fails nor is ever changed has none, and is not held."""
    demands = defaultdict(list, {code: [demand] for code, demand in _consumables(site).items()})
    for machine in (machine for machine in catalogue.machines if machine.site == site):
        for part in machine.type.parts:
            life_hours = min(part.life_hours or math.inf, part.law.mean_hours if part.law else math.inf)
            if life_hours < math.inf:
                per_year = part.slots * machine.hours_per_day * 365 / life_hours
                demands[part.item.code].append(Demand(per_year, part.slots if part.life_hours else 1))
    return demands


def _comfortable_level(item: Item, demands: list[Demand]) -> int:
    """The class minimum, plus the mean and two standard deviations of compound Poisson demand over the cover."""
    years = (item.lead_days + COVER_DAYS) / 365
    mean = years * sum(demand.per_year for demand in demands)
    variance = years * sum(demand.per_year * demand.lump for demand in demands)
    return item.class_minimum + math.ceil(mean + 2 * math.sqrt(variance))
