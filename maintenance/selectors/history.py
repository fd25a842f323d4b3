from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

from core.models import Record, User
from core.pages.records import author, revisions_in
from core.scoping import visible
from core.text import fold, moment
from maintenance.models import Machine
from maintenance.selectors.history_sources import SOURCES, Source


@dataclass(frozen=True)
class Line:
    record: Record
    at: datetime
    kind: str
    label: str
    what: str
    meter: float | None
    entered: str  # when, and by whom
    changes: list[str]  # oldest first; a void is the last
    voided: bool

    @property
    def corrected(self) -> bool:
        return len(self.changes) > self.voided


def history_of(
    machine: Machine, *, user: User, start: date | None, end: date | None, kind: str, words: str
) -> list[Line]:
    """Oldest first and with the voided, from `start` up to `end` at the machine's site."""
    lines = (line for one in SOURCES if kind in ("", one.kind) for line in _lines(one, machine, user, start, end))
    wanted = fold(words).split()
    return sorted((line for line in lines if _mentions(line, wanted)), key=lambda line: line.at)


def _mentions(line: Line, words: list[str]) -> bool:
    return all(word in fold(" ".join([line.label, line.what, line.entered, *line.changes])) for word in words)


def _lines(source: Source, machine: Machine, user: User, start: date | None, end: date | None) -> Iterator[Line]:
    period = {
        f"{source.time_name}__{lookup}": datetime.combine(day, time.min, machine.site.zone)
        for lookup, day in (("gte", start), ("lt", end))
        if day
    }
    records = visible(source.model, user).filter(source.only, machine=machine, **period)
    # Read before their trails, so that one which is entered meanwhile cannot come without its own.
    found = list((records.select_related(*source.related) if source.related else records).order_by("pk"))
    if not found:
        return
    entered, trails = _trails(source, machine)
    for record in found:
        record.site, record.machine = machine.site, machine
        later = revisions_in(record, trails[record.pk])[-2::-1]
        yield Line(
            record=record,
            at=getattr(record, source.time_name),
            kind=source.kind,
            label=str(source.label),
            what=source.describe(record),
            meter=getattr(record, "hours", None),
            entered=entered.get(record.pk, ""),
            changes=[f"{one.when}, {one.who}: {'; '.join(one.changes)}" for one in later if one.changes],
            voided=bool(getattr(record, "voided_at", None)),
        )


def _trails(source: Source, machine: Machine) -> tuple[dict[int, str], dict[int, list[Any]]]:
    """By record: when and by whom it was entered; and, only for the few that were changed, its versions."""
    versions = source.model.history.filter(id__in=source.model.objects.filter(source.only, machine=machine))
    newest_first = list(versions.values_list("id", "history_date", "history_user__username"))
    entered = {pk: f"{moment(at, machine.site.zone)}, {author(name)}" for pk, at, name in newest_first}
    trails = defaultdict(list)
    if changed := [pk for pk, count in Counter(row[0] for row in newest_first).items() if count > 1]:
        for version in versions.filter(id__in=changed).select_related("history_user", "machine__site", *source.related):
            trails[version.id].append(version)
    return entered, trails
