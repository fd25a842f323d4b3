"""A removed unit's way through the workshop. A step that is sent twice is taken once."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Conflict, Problem, Refused
from core.models import User
from core.recompute.queue import mark_stale
from core.roles import Right
from core.services.records import Saved, future_problems, remove, require_at, store
from core.text import moment
from inventory.models import RemovedUnit
from inventory.models.ledger import Kind
from inventory.models.workshop import UnitStatus
from inventory.services.ledger import entry, line_for, lock_stores, placed, post
from inventory.services.store import TARGETS


@transaction.atomic
def save_units(*, records: Sequence[RemovedUnit], by: User) -> Saved[RemovedUnit]:
    lock_stores(unit.site_id for unit in records)
    saved = store(records, by=by, check=_problems)
    mark_stale(TARGETS, (unit.site_id for unit in saved.written))
    return saved


@transaction.atomic
def remove_unit(*, record: RemovedUnit, by: User) -> None:
    """For one that was opened by mistake. One that has ever been shelved is in the ledger, and stays."""
    remove(record=_lock(record, by), by=by)
    mark_stale(TARGETS, [record.site_id])


@transaction.atomic
def send(*, unit: RemovedUnit, by: User, at: datetime | None = None, workshop: str = "") -> RemovedUnit:
    unit = _lock(unit, by)
    unit.workshop = workshop or unit.workshop
    if _is_repeat(unit, UnitStatus.WORKSHOP, at, unit.sent_at):
        return unit
    if unit.status != UnitStatus.REMOVED:
        raise _too_late(unit)
    unit.status, unit.sent_at = UnitStatus.WORKSHOP, _step_time(unit, at)
    return _save(unit, by)


@transaction.atomic
def shelve(*, unit: RemovedUnit, by: User, at: datetime | None = None, cost: Decimal | None = None) -> RemovedUnit:
    """The unit is a spare again: the ledger gets one more of its item."""
    unit = _lock(unit, by)
    if _finish(unit, UnitStatus.SHELVED, at, cost, by):
        line = line_for(unit.site, unit.item)
        post([entry(line, Kind.RECONDITIONED, Decimal(1), unit.finished_at, unit=unit)], by=by)
    return unit


@transaction.atomic
def scrap(
    *, unit: RemovedUnit, by: User, reason: str, at: datetime | None = None, cost: Decimal | None = None
) -> RemovedUnit:
    """It was never on the books, so no stock moves."""
    unit = _lock(unit, by)
    unit.reason = reason.strip()
    if not unit.reason:
        raise Refused(Problem("reason", _("Say why it is scrapped.")))
    _finish(unit, UnitStatus.SCRAPPED, at, cost, by)
    return unit


@transaction.atomic
def reopen(*, unit: RemovedUnit, by: User) -> RemovedUnit:
    """Take back a scrapping."""
    unit = _lock(unit, by)
    if unit.status == UnitStatus.SHELVED:
        message = _("%(unit)s is on the shelf. Reverse its movement in the ledger.") % {"unit": unit.number}
        raise Conflict(Problem("status", message))
    return _unfinish(unit, by)


def undo_shelving(*, unit: RemovedUnit, by: User) -> None:
    """Its movement has been reversed."""
    _unfinish(unit, by)


def _unfinish(unit: RemovedUnit, by: User) -> RemovedUnit:
    unit.status = UnitStatus.WORKSHOP if unit.sent_at else UnitStatus.REMOVED
    unit.finished_at, unit.reason = None, ""
    return _save(unit, by)


def _finish(unit: RemovedUnit, status: str, at: datetime | None, cost: Decimal | None, by: User) -> bool:
    """False if it was finished in just this way already."""
    unit.cost = unit.cost if cost is None else cost
    if _is_repeat(unit, status, at, unit.finished_at):
        return False
    if not unit.away:
        raise _too_late(unit)
    unit.status, unit.finished_at = status, _step_time(unit, at)
    _save(unit, by)
    return True


def _lock(unit: RemovedUnit, by: User) -> RemovedUnit:
    require_at(unit.site_id, by, Right.RUN_SITE)
    lock_stores([unit.site_id])
    found = RemovedUnit.objects.select_related("site", "item").filter(pk=unit.pk).first()
    if found is None:
        raise Conflict(Problem("", _("%(unit)s has just been deleted.") % {"unit": unit.number}))
    return found


def _is_repeat(unit: RemovedUnit, status: str, at: datetime | None, stored: datetime | None) -> bool:
    return unit.status == status and not unit.changed_fields() and placed(at, unit.site, "at") in (None, stored)


def _too_late(unit: RemovedUnit) -> Conflict:
    already: dict[str, str] = {
        UnitStatus.WORKSHOP: _("%(unit)s is already in the workshop."),
        UnitStatus.SHELVED: _("%(unit)s is already back on the shelf."),
        UnitStatus.SCRAPPED: _("%(unit)s is already scrapped."),
    }
    return Conflict(Problem("status", already[unit.status] % {"unit": unit.number}))


def _step_time(unit: RemovedUnit, at: datetime | None) -> datetime:
    previous: datetime = unit.sent_at or unit.removed_at
    at = placed(at, unit.site, "at") or max(timezone.now(), previous)
    if at < previous:
        if unit.sent_at:
            message = _("This is before it went to the workshop, on %(when)s.")
        else:
            message = _("This is before it was removed, on %(when)s.")
        raise Refused(Problem("at", message % {"when": moment(previous, unit.site.zone)}))
    return at


def _save(unit: RemovedUnit, by: User) -> RemovedUnit:
    save_units(records=[unit], by=by)
    return unit


def _problems(unit: RemovedUnit) -> Iterator[Problem]:
    if unit.pk is None and not unit.item.reconditioned:
        message = _("%(item)s is not marked as an item that is reconditioned.") % {"item": unit.item.code}
        yield Problem("item", message, unit)
    if unit.machine and unit.machine.site_id != unit.site_id:
        yield Problem("machine", _("This machine belongs to another site."), unit)
    if (next_step := unit.sent_at or unit.finished_at) and unit.removed_at > next_step:
        message = _("This is after its next step, on %(when)s.") % {"when": moment(next_step, unit.site.zone)}
        yield Problem("removed_at", message, unit)
    yield from future_problems(unit, "removed_at")
