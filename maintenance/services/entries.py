"""Failure cards, readings, replacements and repairs: entering, correcting and voiding."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Problem, Refused, refuse_if_any
from core.models import User
from core.services.erasing import erase
from core.services.records import Saved, future_problems, require_at, store
from core.text import moment
from maintenance import meter, signals
from maintenance.models import FailureCard, Machine, MachineEntry, Reading, Repair, Replacement
from maintenance.selectors.entries import ROW_SOURCES, logbooks
from maintenance.services.machines import describe_step, lock_machines
from maintenance.wording import of_another_type, too_few_slots

E = TypeVar("E", bound=MachineEntry)


@transaction.atomic
def save_cards(*, records: Sequence[FailureCard], by: User, imported: bool = False) -> Saved[FailureCard]:
    saved = store_cards(records, by)
    signals.cards_saved.send(FailureCard, reported=[] if imported else saved.created, changed=saved.changed, by=by)
    return saved


def store_cards(records: Sequence[FailureCard], by: User) -> Saved[FailureCard]:
    """Without telling the store, for a work order that reports its parts itself."""
    for card in records:
        if card.pk and card.restored_at and card.as_loaded["still_down"]:
            card.still_down = False  # Giving the time of restoration is how an open card is closed.
    return save_entries(records, by, _card_problems)


def save_readings(*, records: Sequence[Reading], by: User) -> Saved[Reading]:
    return save_entries(records, by, lambda reading: ())


def save_replacements(*, records: Sequence[Replacement], by: User) -> Saved[Replacement]:
    return save_entries(records, by, _slot_problems)


def save_repairs(*, records: Sequence[Repair], by: User) -> Saved[Repair]:
    return save_entries(records, by, lambda repair: _end_problems(repair, "ended_at"))


@transaction.atomic
def save_entries(entries: Sequence[E], by: User, own_problems: Callable[[E], Iterable[Problem]]) -> Saved[E]:
    machines = lock_machines({machine_id for entry in entries for machine_id in _machine_ids(entry)})

    def check(entry: E) -> Iterator[Problem]:
        if not entry.voided_at:
            yield from _time_problems(entry, machines[entry.machine_id])
            yield from own_problems(entry)

    saved = store(entries, by=by, check=check)
    refuse_if_any(_meter_problems(saved, machines))
    touched = {machine_id for entry in saved.written for machine_id in _machine_ids(entry)}
    signals.machines_changed.send(Machine, machines=[machines[machine_id] for machine_id in touched])
    return saved


def _machine_ids(entry: MachineEntry) -> set[int]:
    """A correction can move an entry from one machine to another."""
    return {entry.machine_id, entry.as_loaded.get("machine_id", entry.machine_id)}


def _time_problems(entry: MachineEntry, machine: Machine) -> Iterator[Problem]:
    if entry.site_id != machine.site_id:
        yield Problem("machine", _("This machine belongs to another site."), entry)
    if entry.at < machine.in_service:
        message = _("This is before %(machine)s entered service, on %(time)s.")
        message %= {"machine": machine.code, "time": moment(machine.in_service, machine.site.zone)}
        yield Problem(entry.time_name, message, entry)
    if machine.retired and entry.at > machine.retired:
        message = _("This is after %(machine)s was retired, on %(time)s.")
        message %= {"machine": machine.code, "time": moment(machine.retired, machine.site.zone)}
        yield Problem(entry.time_name, message, entry)
    yield from future_problems(entry, entry.time_name)


def _end_problems(entry: MachineEntry, name: str) -> Iterator[Problem]:
    end = getattr(entry, name)
    if end and end.timestamp() < entry.at.timestamp():
        message = _("This is before the start, %(time)s.") % {"time": moment(entry.at, entry.site.zone)}
        yield Problem(name, message, entry)
    yield from future_problems(entry, name)


def _card_problems(card: FailureCard) -> Iterator[Problem]:
    yield from _end_problems(card, "restored_at")
    yield from _slot_problems(card)
    if card.still_down and card.restored_at:
        yield Problem("still_down", _("A machine that was restored is not still down. Clear one of the two."), card)
    if card.part and card.quantity > card.part.slots:
        message = _("The machine has only %(slots)s of %(part)s.") % {"slots": card.part.slots, "part": card.part.code}
        yield Problem("quantity", message, card)


def _slot_problems(entry: FailureCard | Replacement) -> Iterator[Problem]:
    if entry.part is None:
        if entry.slot:
            yield Problem("slot", _("A slot needs its part."), entry)
    elif entry.part.type_id != entry.machine.type_id:
        yield Problem("part", of_another_type(entry.part.code), entry)
    elif entry.slot and entry.slot > entry.part.slots:
        yield Problem("slot", too_few_slots(entry.part.code, entry.part.slots), entry)


def _meter_problems(saved: Saved[E], machines: Mapping[int, Machine]) -> Iterator[Problem]:
    """Checked after the write, on the logbook as it would then stand."""
    metered = [entry for entry in saved.created if entry.hours is not None] + saved.changed  # type: ignore[attr-defined]
    written = {(ROW_SOURCES[type(entry)][1], entry.pk): entry for entry in metered}
    to_check = {machine_id for entry in metered for machine_id in _machine_ids(entry)}
    for machine_id, logbook in logbooks((machines[machine_id] for machine_id in to_check), only_metered=True).items():
        for earlier, later in meter.impossible_steps(logbook):
            ours = (written.get((type(figure.row), figure.row.pk)) for figure in (later, earlier) if figure.row)
            yield Problem(
                "hours", describe_step(earlier, later, machines[machine_id].site.zone), next(filter(None, ours), None)
            )


def erase_entries(model: Any, *, ids: Sequence[int], by: User) -> None:
    """Take back an import's entries, unless the meter's other figures rest on one of them."""
    owners = set(model.objects.filter(pk__in=ids).values_list("machine", flat=True))
    machines = lock_machines(owners)
    for machine in machines.values():
        require_at(machine.site_id, by, model.write_right)
    erase(model, ids)
    for machine_id, logbook in logbooks(machines.values()).items():
        for earlier, later in meter.impossible_steps(logbook):
            raise Refused(Problem("hours", describe_step(earlier, later, machines[machine_id].site.zone)))
    signals.machines_changed.send(Machine, machines=list(machines.values()))
