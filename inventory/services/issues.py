"""Drawing parts for failure cards and work orders.

The parts are fitted whatever the books say, so nothing here refuses. A card and its work order are one job, which
asks for each part once: whenever either changes, the difference from what it has asked for so far is booked.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from core.errors import Refused
from core.kept import kept
from core.models import Site, User
from core.recompute.queue import mark_stale
from inventory.models import Item, LiveCard, Movement, RemovedUnit, StockLine
from inventory.models.ledger import STANDING, Kind
from inventory.models.workshop import UnitStatus
from inventory.services.ledger import entry, line_for, lock_stores, post, reversal_of
from inventory.services.store import TARGETS
from inventory.services.workshop import save_units
from maintenance.models import FailureCard, Machine, OrderPart, Part, WorkOrder
from maintenance.models.orders import Action
from maintenance.services.orders import under_order


@dataclass(frozen=True)
class _Job:
    site: Site
    machine: Machine
    at: datetime
    by: User
    card: FailureCard | None
    order: WorkOrder | None = None


def draw_for_cards(*, reported: Sequence[FailureCard], changed: Sequence[FailureCard], by: User) -> None:
    """A card that was imported is not live, so correcting it moves nothing."""
    live = LiveCard.objects.bulk_create(LiveCard(card=card) for card in reported)
    live += LiveCard.objects.select_related("card").in_bulk([card.pk for card in changed]).values()
    lock_stores(one.card.site_id for one in live)
    for one in live:
        card = one.card
        _settle(one, _Job(card.site, card.machine, card.restored_at or card.failed_at, by, card))


def draw_for_order(*, site: Site, used: Iterable[tuple[Part, int]], at: datetime, by: User, order: WorkOrder) -> None:
    lock_stores([site.pk])
    job = _Job(site, order.machine, at, by, order.card, order)
    if order.card and (live := LiveCard.objects.filter(card=order.card).first()):
        _settle(live, job)
    else:
        for part, quantity in used:
            _draw(job, part, quantity, in_all=quantity)


def _settle(live: LiveCard, job: _Job) -> None:
    asked = Counter({int(part_id): quantity for part_id, quantity in live.asked.items()})
    wanted = _wanted(live.card)
    if wanted == asked:
        return
    parts = Part.objects.in_bulk({*asked, *wanted})
    # Giving back comes first, since two parts may share an item.
    for part_id in asked - wanted:
        if part_id in parts:
            _give_back(job, parts[part_id], keep=wanted[part_id])
    for part_id, more in (wanted - asked).items():
        _draw(job, parts[part_id], more, in_all=wanted[part_id])
    live.asked = dict(wanted)
    live.save()


def _wanted(card: FailureCard) -> Counter[int]:
    """By part id: what the card's completed order replaced, and what the card itself says beyond the order's report."""
    wanted: Counter[int] = Counter()
    unreported = card.quantity if card.replaced and not card.still_down and not card.voided_at else 0
    for done in OrderPart.objects.filter(order__card=card).exclude(action=""):
        if done.action == Action.REPLACED:
            wanted[done.part_id] += done.quantity
        if done.part_id == card.part_id:
            unreported -= done.quantity
    if card.part_id and unreported > 0:
        wanted[card.part_id] += unreported
    return wanted


def _draw(job: _Job, part: Part, quantity: int, *, in_all: int) -> None:
    item = Item.objects.get(code=part.item)
    _issue(job, part, line_for(job.site, item), quantity)
    if item.reconditioned:
        # A unit that had gone to the workshop outlasts a correction of its card, and is not opened again.
        on_file = RemovedUnit.objects.filter(card=job.card, part=part).count() if job.card else 0
        quantity = min(quantity, in_all - on_file)
        origin = {"machine": job.machine, "card": job.card, "order": job.order, "part": part}
        units = [RemovedUnit(site=job.site, item=item, removed_at=job.at, **origin) for _ in range(quantity)]
        save_units(records=units, by=under_order(job.by))


def _issue(job: _Job, part: Part, line: StockLine, quantity: int) -> None:
    """Where the books show too few, the line is emptied and needs a count."""
    issued = min(line.on_hand, Decimal(quantity))
    if issued:
        origin = {"card": job.card, "order": job.order, "part": part}
        try:
            post([entry(line, Kind.ISSUE, -issued, job.at, **origin)], by=job.by)
        except Refused:
            note = kept("Booked late: the books had too few at the time of the job.")
            post([entry(line, Kind.ISSUE, -issued, None, note=note, **origin)], by=job.by)
    if issued < quantity:
        StockLine.objects.filter(pk=line.pk).update(needs_count=True)
        mark_stale(TARGETS, [job.site.pk])


def _give_back(job: _Job, part: Part, *, keep: int) -> None:
    """Reverse what the job drew of the part and draw `keep` again. Units that have moved on since stay on file."""
    issues = list(Movement.objects.filter(STANDING, card=job.card, part=part).select_related("line"))
    if sum(issue.quantity for issue in issues) > keep:
        reason = kept("Its card was voided.") if job.card and job.card.voided_at else kept("Its job was corrected.")
        post([reversal_of(issue, reason) for issue in issues], by=job.by)
        _issue(job, part, StockLine.objects.get(pk=issues[0].line_id), keep)
    units = list(RemovedUnit.objects.filter(card=job.card, part=part).order_by("-pk"))
    untouched = [unit for unit in units if unit.status == UnitStatus.REMOVED]
    for unit in untouched[: max(len(units) - keep, 0)]:
        unit.delete()
    mark_stale(TARGETS, [job.site.pk])
