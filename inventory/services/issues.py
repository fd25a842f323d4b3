"""Taking parts off the shelf for work that was done."""

from collections import Counter
from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal

from core.models import Site, User
from core.recompute.queue import mark_stale
from core.services.records import store
from inventory.models import Item, Movement, StockLine
from inventory.services.store import TARGETS
from maintenance.models import Part, WorkOrder
from maintenance.services.orders import under_order


def issue_parts(*, site: Site, used: Iterable[tuple[Part, int]], at: datetime, by: User, order: WorkOrder) -> None:
    """The parts are fitted whatever the books say. Where they show too few, the line is emptied and needs a count."""
    wanted: Counter[str] = Counter()
    for part, quantity in used:
        wanted[part.item] += quantity
    items = list(Item.objects.filter(code__in=wanted).order_by("pk"))
    # Another order may be adding the same missing line just now.
    StockLine.objects.bulk_create([StockLine(site=site, item=item) for item in items], ignore_conflicts=True)
    held = StockLine.objects.filter(site=site, item__in=items).select_related("item").order_by("pk")
    lines = list(held.select_for_update(no_key=True, of=["self"]))
    author, movements = by if by.pk else None, []
    for line in lines:
        issued = min(line.on_hand, Decimal(wanted[line.item.code]))
        line.on_hand -= issued
        line.needs_count |= issued < wanted[line.item.code]
        if issued:
            movements.append(
                Movement(
                    site=site,
                    line=line,
                    kind="issue",
                    recorded_at=at,
                    change=-issued,
                    moved_at=at,
                    by=author,
                    order=order,
                )
            )
    store(lines, by=under_order(by))
    Movement.objects.bulk_create(movements)
    mark_stale(TARGETS, [site.pk])
