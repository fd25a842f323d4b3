"""Stock lines, from the form, the API or a file. What they say is on hand is booked as a count."""

from collections.abc import Sequence
from decimal import Decimal

from django.db import transaction

from core.errors import Problem, Refused, refuse_if_any
from core.models import User
from core.recompute.queue import mark_stale
from core.services import journal
from core.services.records import BATCH, Saved, store
from inventory.models import Movement, StockLine
from inventory.models.ledger import Kind
from inventory.models.store import StatedCount
from inventory.services.ledger import entry, lock_stores, placed, post
from inventory.services.moves import fraction_fault, quantity_fault
from inventory.services.store import TARGETS

_LINE_FIELDS = {"quantity": "on_hand", "moved_at": "counted_at"}


@transaction.atomic
def save_stock(*, records: Sequence[StockLine], by: User, imported: bool = False) -> Saved[StockLine]:
    """A new `on_hand` is a count, and so is any with the time of its count: the ledger gets the difference.

    A file may state a fraction of a piece, since "pcs" is also the unit of an item whose unit nobody has given yet.
    """
    lock_stores(line.site_id for line in records)
    stated = [(line, count) for line in records if (count := _take_count(line))]
    refuse_if_any(Problem("on_hand", fault, line) for line, count in stated if (fault := _fault(line, count, imported)))
    flagged = [line for line in records if line.needs_count and not line.as_loaded.get("needs_count")]
    saved = store(records, by=by)
    counts = _not_yet_booked([_movement(line, count) for line, count in stated])
    try:
        post(counts, by=by)
    except Refused as refusal:
        lines = {id(count): count.line for count in counts}
        problems = (Problem(_LINE_FIELDS[one.field], one.message, lines[id(one.record)]) for one in refusal.problems)
        raise Refused(*problems) from refusal
    journal.note(counts)
    # A count clears the flag, but not one that is raised together with it.
    StockLine.objects.bulk_update(flagged, ["needs_count"], BATCH)
    written = {line.pk for line in saved.written}
    saved.changed += [count.line for count in counts if count.line_id not in written]
    mark_stale(TARGETS, (line.site_id for line in saved.written))
    return saved


@transaction.atomic
def import_stock(*, records: Sequence[StockLine], by: User) -> Saved[StockLine]:
    """An undated figure that a file stated last time too is not a new count, so it undoes no movement made since."""
    fresh = []
    for line in records:
        if line.stated and line.stated.at is None:
            if line.stated.figure == line.imported_count:
                line.stated, line.on_hand = None, line.as_loaded["on_hand"]
            else:
                fresh.append((line, line.stated.figure))
    saved = save_stock(records=records, by=by, imported=True)
    for line, figure in fresh:
        line.imported_count = figure
    StockLine.objects.bulk_update([line for line, _ in fresh], ["imported_count"], BATCH)
    return saved


def _take_count(line: StockLine) -> StatedCount | None:
    """Take the figure off the line, since only the ledger writes `on_hand`."""
    count = line.stated or StatedCount(Decimal(line.on_hand))
    line.on_hand, line.stated = line.as_loaded.get("on_hand", Decimal(0)), None
    return count if count.at or count.figure != line.on_hand else None


def _fault(line: StockLine, count: StatedCount, imported: bool) -> str:
    fault = quantity_fault(count.figure, may_be_zero=True)
    return fault if fault or imported else fraction_fault(count.figure, line.item)


def _movement(line: StockLine, count: StatedCount) -> Movement:
    try:
        at = count.at and placed(count.at, line.site, "counted_at")
    except Refused as refusal:
        raise Refused(*(Problem(one.field, one.message, line) for one in refusal.problems)) from refusal
    ref = f"count/{at.isoformat()}/{count.figure.normalize():f}" if at else ""
    return entry(line, Kind.COUNT, Decimal(0), at, counted=count.figure, ref=ref)


def _not_yet_booked(counts: list[Movement]) -> list[Movement]:
    """A dated count is known again by its reference."""
    dated = [count for count in counts if count.ref]
    booked: set[tuple[int, str]] = set()
    for start in range(0, len(dated), BATCH):
        batch = dated[start : start + BATCH]
        alike = Movement.objects.filter(line__in=[one.line_id for one in batch], ref__in={one.ref for one in batch})
        booked.update(alike.values_list("line", "ref"))
    return [count for count in counts if (count.line_id, count.ref) not in booked]
