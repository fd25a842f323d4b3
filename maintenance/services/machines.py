"""Machines, and the check that a machine's records agree with each other."""

from collections.abc import Collection, Iterator, Sequence
from datetime import tzinfo

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from core.errors import Problem, refuse_if_any
from core.models import User
from core.services.records import Saved, remove, require, store
from core.text import exact, moment
from maintenance import meter, signals
from maintenance.logbook import CardRow, Logbook, MeasurementRow, ReadingRow, RepairRow, ReplacementRow
from maintenance.models import Machine
from maintenance.selectors.entries import logbooks

_NOUNS = {
    ReadingRow: gettext_lazy("reading"),
    CardRow: gettext_lazy("card"),
    ReplacementRow: gettext_lazy("replacement"),
    RepairRow: gettext_lazy("repair"),
    MeasurementRow: gettext_lazy("measurement"),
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
    require(by, record.write_right)
    signals.machines_changed.send(Machine, machines=[record])
    remove(record=record, by=by)


def lock_machines(ids: Collection[int]) -> dict[int, Machine]:
    """One writer to a machine's records at a time, so that two readings cannot each pass a check the pair fails."""
    machines = Machine.objects.filter(pk__in=ids).select_related("site").order_by("pk")
    return {machine.pk: machine for machine in machines.select_for_update(no_key=True, of=["self"])}


def describe_step(earlier: meter.Figure, later: meter.Figure, zone: tzinfo) -> str:
    """Why two neighbouring meter figures cannot both be right."""
    pair = {"earlier": _describe(earlier, zone), "later": _describe(later, zone)}
    if later.hours < earlier.hours:
        fault = _("The meter cannot run backwards: %(earlier)s, then %(later)s.") % pair
        advice = _("If it was changed, first enter a reading that says so.")
    else:
        elapsed = (later.at - earlier.at).total_seconds() / 3600
        fault = _("The meter cannot gain %(gain)s h in %(elapsed)s h: %(earlier)s, then %(later)s.")
        fault %= pair | {"gain": exact(later.hours - earlier.hours), "elapsed": exact(elapsed, 1)}
        advice = (
            _("Check both figures.") if earlier.row else _("For a used machine, set “in service” to when it was new.")
        )
    return f"{fault} {advice}"


def _describe(figure: meter.Figure, zone: tzinfo) -> str:
    return _("%(hours)s h on %(time)s (%(source)s)") % {
        "hours": exact(figure.row.meter if figure.row else 0),
        "time": moment(figure.at, zone),
        "source": _NOUNS[type(figure.row)] if figure.row else pgettext("date", "in service"),
    }


def _date_problems(machine: Machine) -> Iterator[Problem]:
    if machine.retired and machine.retired < machine.in_service:
        yield Problem("retired", _("This is before the machine entered service."), machine)
    if machine.retired and machine.records_from and machine.records_from > machine.retired:
        yield Problem("records_from", _("This is after the machine was retired."), machine)


def _record_problems(machine: Machine, logbook: Logbook) -> Iterator[Problem]:
    zone = machine.site.zone
    times = [row.at for row in logbook.rows()]
    if times and min(times) < machine.in_service:
        message = _("The machine has an entry from %(time)s, before this.") % {"time": moment(min(times), zone)}
        yield Problem("in_service", message, machine)
    elif times and machine.retired and max(times) > machine.retired:
        message = _("The machine has an entry from %(time)s, after this.") % {"time": moment(max(times), zone)}
        yield Problem("retired", message, machine)
    else:
        for earlier, later in meter.impossible_steps(logbook):
            yield Problem("in_service", describe_step(earlier, later, zone), machine)
