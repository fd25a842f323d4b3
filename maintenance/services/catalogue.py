"""Machine types, their part trees and their repair cycles."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from django.db import transaction
from django.db.models import F, Q
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from core.errors import Problem, refuse_if_any
from core.models import User
from core.services.records import Saved, remove, store
from core.text import exact
from maintenance import signals, tree
from maintenance.models import (
    STANDING,
    CycleLevel,
    DefectCode,
    FailureCard,
    Level,
    MachineType,
    Part,
    Replacement,
    WearMeasurement,
)
from maintenance.models.catalogue import MOST_SLOTS
from maintenance.wording import either


@transaction.atomic
def save_defect_codes(*, records: Sequence[DefectCode], by: User) -> Saved[DefectCode]:
    return store(records, by=by)


@transaction.atomic
def save_types(*, records: Sequence[MachineType], by: User) -> Saved[MachineType]:
    saved = store(records, by=by)
    signals.types_changed.send(MachineType, type_ids={record.pk for record in saved.created}, parts=[])
    return saved


def ensure_type(*, code: str, name: str, by: User) -> MachineType:
    """The type with this code, created if need be, and named if a name is given."""
    machine_type = MachineType.objects.filter(code=code).first() or MachineType(code=code)
    machine_type.name = name or machine_type.name
    save_types(records=[machine_type], by=by)
    return machine_type


@transaction.atomic
def save_parts(*, records: Sequence[Part], by: User) -> Saved[Part]:
    """Children may come before their parents. Raises Refused for an unknown parent or a loop."""
    _lock_types(records)
    parents = dict(Part.objects.filter(type__in={p.type_id for p in records}).values_list("pk", "assembly__code"))
    for part in records:
        part.item = part.item or f"{part.type.code}/{part.code}"
        if part.pk and not part.as_loaded["parent"] and part.parent == parents.get(part.pk):
            part.parent = ""  # Naming the parent that the code implies is no change.
    saved = store(records, by=by, check=_redundancy_problems)
    by_type = defaultdict(list)
    for part in saved.written:
        by_type[part.type_id].append(part)
    refuse_if_any(problem for type_id, parts in by_type.items() for problem in _rebuild_tree(type_id, parts))
    signals.types_changed.send(Part, type_ids=set(by_type), parts=saved.written)
    return saved


@transaction.atomic
def save_cycle_levels(*, records: Sequence[CycleLevel], by: User) -> Saved[CycleLevel]:
    _lock_types(records)
    saved = store(records, by=by, check=_interval_problems)
    refuse_if_any(_order_problems(saved.written))
    signals.types_changed.send(CycleLevel, type_ids={level.type_id for level in saved.written}, parts=[])
    return saved


@transaction.atomic
def remove_from_type(*, record: Part | CycleLevel, by: User) -> None:
    _lock_types([record])
    remove(record=record, by=by)
    signals.types_changed.send(type(record), type_ids={record.type_id}, parts=[])


def _lock_types(records: Iterable[Part | CycleLevel]) -> None:
    """One editor of a type at a time: otherwise A could move under B while B moves under A."""
    types = MachineType.objects.filter(pk__in={record.type_id for record in records})
    list(types.order_by("pk").select_for_update(no_key=True))


def _rebuild_tree(type_id: int, written: Sequence[Part]) -> Iterator[Problem]:
    parts = {part.code: part for part in Part.objects.filter(type=type_id)}
    places = dict(tree.arrange({code: (part.parent, part.quantity) for code, part in parts.items()}))
    if len(places) < len(parts):
        yield from _parent_problems([part for part in written if part.code not in places], parts)
        return
    blamed = {part.code: part for part in written}
    for position, (code, place) in enumerate(places.items()):
        if place.slots > MOST_SLOTS:
            message = _("A machine would have over %(most)s of %(part)s.") % {"most": exact(MOST_SLOTS), "part": code}
            yield Problem("quantity", message, blamed.get(code))
            return
        part = parts[code]
        part.assembly, part.depth, part.slots, part.position = (
            parts.get(place.parent),
            place.depth,
            place.slots,
            position,
        )
    moved = [part for part in parts.values() if part.changed_fields()]
    Part.objects.bulk_update(moved, ["assembly", "depth", "slots", "position"], batch_size=200)
    for code, slots in _outgrown([part for part in moved if part.slots < part.as_loaded["slots"]]):
        message = ngettext(
            "%(part)s would have only %(count)s slot, but its cards, replacements or measurements name more.",
            "%(part)s would have only %(count)s slots, but its cards, replacements or measurements name more.",
            slots,
        )
        yield Problem("quantity", message % {"part": code, "count": exact(slots)}, blamed.get(code))


def _parent_problems(unplaced: Sequence[Part], parts: dict[str, Part]) -> Iterator[Problem]:
    orphans = [part for part in unplaced if part.parent and part.parent not in parts]
    for part in orphans:
        message = _("There is no part “%(part)s” in %(type)s.") % {"part": part.parent, "type": part.type.code}
        yield Problem("parent", message, part)
    for part in () if orphans else unplaced:
        yield Problem("parent", _("The parents of %(part)s go round in a loop.") % {"part": part.code}, part)


def _outgrown(shrunk: Sequence[Part]) -> set[tuple[str, int]]:
    beyond = Q(slot__gt=F("part__slots"))
    cards = FailureCard.objects.filter(STANDING, beyond | Q(quantity__gt=F("part__slots")), part__in=shrunk)
    replacements = Replacement.objects.filter(STANDING, beyond, part__in=shrunk)
    measured = WearMeasurement.objects.filter(STANDING, slot__gt=F("limit__part__slots"), limit__part__in=shrunk)
    return {
        *cards.values_list("part__code", "part__slots"),
        *replacements.values_list("part__code", "part__slots"),
        *measured.values_list("limit__part__code", "limit__part__slots"),
    }


def _redundancy_problems(part: Part) -> Iterator[Problem]:
    if part.needed and part.needed > part.quantity:
        yield Problem("needed", _("There are only %(quantity)s in each parent.") % {"quantity": part.quantity}, part)


def _interval_problems(level: CycleLevel) -> Iterator[Problem]:
    if level.interval_hours is None and level.interval_months is None:
        yield Problem("interval_hours", _("Give an interval in running hours, in months, or both."), level)


def _order_problems(written: Sequence[CycleLevel]) -> Iterator[Problem]:
    blamed = {level.pk: level for level in written}
    for type_id in {level.type_id for level in written}:
        cycle = sorted(CycleLevel.objects.filter(type=type_id), key=lambda level: Level.rank(level.level))
        by_level = {level.level: blamed.get(level.pk) for level in cycle}
        for name in ("interval_hours", "interval_months"):
            for lower, higher, message in nesting_problems([(level.level, getattr(level, name)) for level in cycle]):
                yield Problem(name, message, by_level[higher] or by_level[lower])


def nesting_problems(intervals: Sequence[tuple[str, float | None]]) -> Iterator[tuple[str, str, str]]:
    """(lower level, higher level, why) wherever an interval is not a whole multiple of the one below it."""
    given = [(level, interval) for level, interval in intervals if interval]
    for (lower, short), (higher, long) in pairwise(given):
        times = long / short
        if round(times) < 2 or abs(times - round(times)) > 1e-6:
            near = either(exact(short * whole) for whole in sorted({max(2, int(times)), max(2, int(times) + 1)}))
            message = _("%(higher)s (%(long)s) must be a whole multiple of %(lower)s (%(short)s), such as %(near)s.")
            values = {"higher": higher, "long": exact(long), "lower": lower, "short": exact(short), "near": near}
            yield lower, higher, message % values
