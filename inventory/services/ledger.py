"""The one way into the ledger. It keeps each line's `on_hand` equal to its movements, and no balance negative.

Sums are made here and not in the database, because SQLite does decimal arithmetic in floats.
"""

import math
from bisect import insort
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from decimal import Decimal

from django.db import connection
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Problem, Refused, refuse_if_any
from core.models import Site, User
from core.recompute.queue import mark_stale
from core.roles import Right
from core.services.erasing import erase
from core.services.records import BATCH, CLOCK_LEEWAY, require_at
from core.text import exact, fold, moment
from inventory.models import Item, Movement, StockLine
from inventory.models.ledger import STANDING, Kind
from inventory.services.store import TARGETS

MOST = Decimal(10_000_000_000)
_LOCK_SPACE = 0x5354 << 32  # Keeps these locks apart from PostgreSQL's other advisory locks.


def lock_stores(site_ids: Iterable[int]) -> None:
    """One writer to a site's store at a time, until the transaction ends. On SQLite, any transaction is that lock.

    It is taken after a machine's lock, never before. The site's own row is not used, because planning holds that.
    """
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            for site_id in sorted(set(site_ids)):
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK_SPACE + site_id])


def placed(at: datetime | None, site: Site, name: str) -> datetime | None:
    """A time as entered: the site's if it has no offset. `name` is the field to blame if it is in the future."""
    if at is None:
        return None
    at = at.replace(tzinfo=at.tzinfo or site.zone).astimezone(UTC)
    if at > timezone.now() + CLOCK_LEEWAY:
        raise Refused(Problem(name, _("This is in the future.")))
    return at


def lines_for(site: Site, items: Sequence[Item]) -> dict[int, StockLine]:
    """By item id: the site's lines, opened empty where it keeps none. Lock the store first."""
    lines = {line.item_id: line for line in StockLine.objects.filter(site=site, item__in=items).order_by()}
    opened = StockLine.objects.bulk_create(StockLine(site=site, item=item) for item in items if item.pk not in lines)
    return lines | {line.item_id: line for line in opened}


def line_for(site: Site, item: Item) -> StockLine:
    return lines_for(site, [item])[item.pk]


def entry(line: StockLine, kind: str, change: Decimal, at: datetime | None, **more: object) -> Movement:
    """A movement for `post`. With no time, it comes after all others."""
    movement = Movement(line=line, site_id=line.site_id, kind=kind, change=change, **more)
    movement.moved_at = at  # type: ignore[assignment]
    return movement


def reversal_of(movement: Movement, reason: str) -> Movement:
    """It takes the mistake's own time, so that every balance since reads as if the mistake had not been made."""
    return entry(movement.line, Kind.REVERSAL, -movement.change, movement.moved_at, reverses=movement, note=reason)


def post(movements: Sequence[Movement], *, by: User) -> None:
    """Add all of them or none. Call it inside a transaction, with the rights already checked.

    A count's change is worked out here. Raises Refused before it writes, with each problem's movement as its record.
    """
    lock_stores(movement.site_id for movement in movements)
    now = timezone.now()
    shelves = _shelves(movements, now)
    problems = []
    for movement in movements:
        movement.by, movement.recorded_at = by if by.pk else None, now
        movement.search_text = fold(f"{movement.ref} {movement.note}")
        problems += shelves[movement.line_id].add(movement, now)
    refuse_if_any(problems)
    Movement.objects.bulk_create(movements, batch_size=BATCH)
    StockLine.objects.bulk_update([shelf.line for shelf in shelves.values()], ["on_hand", "needs_count"], BATCH)
    mark_stale(TARGETS, (movement.site_id for movement in movements))


def unpost(*, ids: Sequence[int], by: User) -> None:
    """Take back an import's counts while each is the last on its line. Nothing else ever leaves the ledger."""
    lock_stores(Movement.objects.filter(pk__in=ids).values_list("site", flat=True))
    counts = list(Movement.objects.filter(pk__in=ids).select_related("line__item", "line__site"))
    later = Movement.objects.filter(line=OuterRef("line")).filter(
        Q(pk__gt=OuterRef("pk")) | Q(moved_at__gt=OuterRef("moved_at"))
    )
    if moved := Movement.objects.filter(Exists(later), pk__in=ids).first():
        raise Refused(Problem("", _("The stock has moved since the import: %(line)s.") % {"line": moved.line}))
    for count in counts:
        require_at(count.site_id, by, Right.RUN_SITE)
        count.line.on_hand, count.line.imported_count = count.line.on_hand - count.change, None
    erase(Movement, ids)
    StockLine.objects.bulk_update([count.line for count in counts], ["on_hand", "imported_count"], BATCH)
    mark_stale(TARGETS, (count.site_id for count in counts))


def _place(movement: Movement) -> tuple[datetime, float]:
    """Where a movement stands in its line's history. Of two at one time, the one booked first comes first."""
    movement = movement.reverses or movement
    return movement.moved_at, movement.pk or math.inf


@dataclass
class _Shelf:
    line: StockLine
    # The movements that stand, in order, back to the earliest time that is being booked.
    recent: list[Movement] = field(default_factory=list)

    def add(self, movement: Movement, now: datetime) -> list[Problem]:
        latest = max(now, self.recent[-1].moved_at) if self.recent else now
        movement.moved_at = min(movement.moved_at or latest, latest)
        later = [other for other in self.recent if _place(other) > _place(movement)]
        before = self.line.on_hand - sum(other.change for other in later)
        recount = next((other for other in later if other.kind == Kind.COUNT), None)
        if movement.counted is not None:
            if recount:
                message = _("It was counted again since, on %(when)s.") % {"when": self._when(recount)}
                return [Problem("moved_at", message, movement)]
            movement.change = movement.counted - before
        if message := self._conflict(movement, before, later):
            return [Problem("quantity", message, movement)]
        self.line.on_hand += movement.change
        if recount:
            self.line.needs_count = True  # That count may have allowed for this movement already.
        elif movement.kind == Kind.COUNT and not later:
            self.line.needs_count = False
        if movement.reverses:
            self.recent = [other for other in self.recent if other.pk != movement.reverses.pk]
        else:
            insort(self.recent, movement, key=_place)
        return []

    def _conflict(self, movement: Movement, before: Decimal, later: Sequence[Movement]) -> str:
        code, balance = self.line.item.code, before + movement.change
        if balance < 0:
            facts = {"quantity": exact(before, 4), "item": code, "when": self._when(movement)}
            return _("The books show only %(quantity)s of %(item)s on %(when)s.") % facts
        for other in later:
            balance += other.change
            if balance < 0:
                facts = {"quantity": exact(balance, 4), "item": code, "movement": str(other), "when": self._when(other)}
                return _("This would leave %(quantity)s of %(item)s after the %(movement)s on %(when)s.") % facts
        if balance > MOST and not movement.reverses:
            return _("The books cannot hold more than %(quantity)s of %(item)s.") % {
                "quantity": exact(MOST),
                "item": code,
            }
        return ""

    def _when(self, movement: Movement) -> str:
        return moment(movement.moved_at, self.line.site.zone)


def _shelves(movements: Sequence[Movement], now: datetime) -> dict[int, _Shelf]:
    """The lines as they stand under the lock."""
    ids = sorted({movement.line_id for movement in movements})
    shelves = {pk: _Shelf(line) for pk, line in StockLine.objects.select_related("site", "item").in_bulk(ids).items()}
    since = min([now, *(movement.moved_at for movement in movements if movement.moved_at)])
    for start in range(0, len(ids), BATCH):
        recent = Movement.objects.filter(STANDING, line__in=ids[start : start + BATCH], moved_at__gte=since)
        for movement in recent.order_by("moved_at", "pk"):
            shelves[movement.line_id].recent.append(movement)
    return shelves
