"""Machines, and the check that a machine's records agree with each other."""

from collections.abc import Collection, Iterator, Sequence
from datetime import tzinfo

from django.db import transaction

from core.errors import Problem, refuse_if_any
from core.models import User
from core.services.records import Saved, remove, store
from core.text import exact, moment
from maintenance import meter, signals
from maintenance.logbook import CardRow, Logbook, MeasurementRow, ReadingRow, RepairRow, ReplacementRow
from maintenance.models import Machine
from maintenance.selectors import logbooks

_NOUNS = {
    ReadingRow: "reading",
    CardRow: "card",
    ReplacementRow: "replacement",
    RepairRow: "repair",
    MeasurementRow: "measurement",
}


@transaction.atomic
def save_machines(*, records: Sequence[Machine], by: User) -> Saved[Machine]:
    lock_machines([machine.pk for machine in records if machine.pk])
    saved = store(records, by=by, check=_date_problems)
    books = logbooks(saved.changed)
    refuse_if_any(problem for machine in saved.changed for problem in _record_problems(machine, books[machine.pk]))
    signals.machines_changed.send(Machine, machines=saved.written)
    return saved


@transaction.atomic
def remove_machine(*, record: Machine, by: User) -> None:
    signals.machines_changed.send(Machine, machines=[record])
    remove(record=record, by=by)


def lock_machines(ids: Collection[int]) -> dict[int, Machine]:
    """One writer to a machine's records at a time, so that two readings cannot each pass a check the pair fails."""
    machines = Machine.objects.filter(pk__in=ids).select_related("site").order_by("pk")
    return {machine.pk: machine for machine in machines.select_for_update(no_key=True, of=["self"])}


def describe_step(earlier: meter.Figure, later: meter.Figure, zone: tzinfo) -> str:
    """Why two neighbouring meter figures cannot both be right."""
    pair = f"{_describe(earlier, zone)}, then {_describe(later, zone)}"
    if later.hours < earlier.hours:
        return f"The meter cannot run backwards: {pair}. If it was changed, first enter a reading that says so."
    elapsed = exact((later.at - earlier.at).total_seconds() / 3600, 1)
    advice = "Check both figures." if earlier.row else "For a used machine, set “in service” to when it was new."
    return f"The meter cannot gain {exact(later.hours - earlier.hours)} h in {elapsed} h: {pair}. {advice}"


def _describe(figure: meter.Figure, zone: tzinfo) -> str:
    if figure.row is None:
        return f"0 h on {moment(figure.at, zone)} (in service)"
    return f"{exact(figure.row.meter)} h on {moment(figure.at, zone)} ({_NOUNS[type(figure.row)]})"


def _date_problems(machine: Machine) -> Iterator[Problem]:
    if machine.retired and machine.retired < machine.in_service:
        yield Problem("retired", "This is before the machine entered service.", machine)
    if machine.retired and machine.records_from and machine.records_from > machine.retired:
        yield Problem("records_from", "This is after the machine was retired.", machine)


def _record_problems(machine: Machine, logbook: Logbook) -> Iterator[Problem]:
    zone = machine.site.zone
    times = [row.at for row in logbook.rows()]
    if times and min(times) < machine.in_service:
        yield Problem("in_service", f"The machine has an entry from {moment(min(times), zone)}, before this.", machine)
    elif times and machine.retired and max(times) > machine.retired:
        yield Problem("retired", f"The machine has an entry from {moment(max(times), zone)}, after this.", machine)
    else:
        for earlier, later in meter.impossible_steps(logbook):
            yield Problem("in_service", describe_step(earlier, later, zone), machine)
