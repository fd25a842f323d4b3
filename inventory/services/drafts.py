"""Suppliers, and purchase orders while they are drafts: written by hand, or suggested from the stock targets."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Problem, refuse_if_any
from core.models import Site, User
from core.recompute.queue import mark_stale
from core.roles import Right
from core.services.records import Saved, remove, require_at, store
from inventory.models import Item, PurchaseLine, PurchaseOrder, StockLine, StockTarget, Supplier
from inventory.models.purchasing import PurchaseStatus
from inventory.selectors.supply import on_order
from inventory.services.ledger import MOST, lock_stores
from inventory.services.moves import fraction_fault
from inventory.services.store import TARGETS


@transaction.atomic
def save_suppliers(*, records: Sequence[Supplier], by: User) -> Saved[Supplier]:
    return store(records, by=by)


@transaction.atomic
def save_orders(*, records: Sequence[PurchaseOrder], by: User) -> Saved[PurchaseOrder]:
    lock_stores(order.site_id for order in records)
    settled = _no_longer_drafts(order.pk for order in records)
    saved = store(records, by=by, check=lambda order: _draft_problems(order, settled))
    mark_stale(TARGETS, (order.site_id for order in saved.written))
    return saved


@transaction.atomic
def save_lines(*, records: Sequence[PurchaseLine], by: User) -> Saved[PurchaseLine]:
    for line in records:
        line.complete()
    lock_stores(line.site_id for line in records)
    settled = _no_longer_drafts(line.order_id for line in records)
    saved = store(records, by=by, check=lambda line: _line_problems(line, settled))
    mark_stale(TARGETS, (line.site_id for line in saved.written))
    return saved


@transaction.atomic
def remove_line(*, record: PurchaseLine, by: User) -> None:
    require_at(record.site_id, by, Right.RUN_SITE)
    lock_stores([record.site_id])
    refuse_if_any(_draft_problems(record.order, _no_longer_drafts([record.order_id])))
    remove(record=record, by=by)
    mark_stale(TARGETS, [record.site_id])


@transaction.atomic
def suggest(*, site: Site, by: User) -> list[PurchaseOrder]:
    """Put what the targets say to order, and no draft holds yet, on one draft for each supplier.

    Gives the drafts that were opened or added to. Items with no usual supplier share a draft that names none.
    """
    require_at(site.pk, by, Right.RUN_SITE)
    lock_stores([site.pk])
    drafts = PurchaseOrder.objects.filter(site=site, status=PurchaseStatus.DRAFT).order_by("pk")
    held = list(PurchaseLine.objects.filter(order__in=drafts).select_related("order", "item").order_by("pk"))
    wanted = _still_to_order(site, held)
    lines = {line.item_id: line for line in held}
    by_supplier = {order.supplier_id: order for order in drafts}
    lacking = dict.fromkeys(item.supplier_id for item in wanted if item.pk not in lines)
    opened = [PurchaseOrder(site=site, supplier_id=supplier) for supplier in lacking if supplier not in by_supplier]
    save_orders(records=opened, by=by)
    by_supplier |= {order.supplier_id: order for order in opened}
    to_save = []
    for item, quantity in wanted.items():
        line = lines.get(item.pk) or PurchaseLine(order=by_supplier[item.supplier_id], item=item, quantity=0)
        total = min(line.quantity + quantity, MOST)
        line.quantity = Decimal(math.ceil(total)) if item.in_pieces else total
        to_save.append(line)
    save_lines(records=to_save, by=by)
    return sorted({line.order for line in to_save}, key=lambda order: order.pk)


def _still_to_order(site: Site, held: Iterable[PurchaseLine]) -> dict[Item, Decimal]:
    """A target that awaits its recompute does not know what was approved or received since: that is taken off."""
    position = defaultdict(Decimal, on_order(site))
    for item_id, on_hand, elsewhere in StockLine.objects.filter(site=site).values_list("item", "on_hand", "on_order"):
        position[item_id] += on_hand + elsewhere
    drafted: dict[int, Decimal] = defaultdict(Decimal)
    for line in held:
        drafted[line.item_id] += line.quantity
    wanted = {}
    for target in StockTarget.objects.filter(site=site, order_now__gt=0).select_related("item"):
        gained = max(position[target.item_id] - target.on_hand - target.on_order, Decimal(0))
        if (quantity := target.order_now - gained - drafted[target.item_id]) > 0:
            wanted[target.item] = quantity
    return wanted


def _no_longer_drafts(order_ids: Iterable[int | None]) -> set[int]:
    """Read under the lock, since an order may have been approved after its form was loaded."""
    orders = PurchaseOrder.objects.filter(pk__in={pk for pk in order_ids if pk})
    return set(orders.exclude(status=PurchaseStatus.DRAFT).values_list("pk", flat=True))


def _draft_problems(order: PurchaseOrder, settled: set[int]) -> Iterator[Problem]:
    if order.pk in settled:
        yield Problem("status", _("%(order)s is no longer a draft, and cannot be changed.") % {"order": order.number})


def _line_problems(line: PurchaseLine, settled: set[int]) -> Iterator[Problem]:
    yield from _draft_problems(line.order, settled)
    if fault := fraction_fault(Decimal(line.quantity), line.item):
        yield Problem("quantity", fault, line)
