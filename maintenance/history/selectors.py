from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time

from core.models import Record, User
from core.pages.records import revisions_in
from core.scoping import visible
from core.text import fold
from maintenance.history.sources import SOURCES, Source
from maintenance.models import Machine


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
    """Oldest first and with the voided, from `start` up to `end` at the machine's site. Two queries a source."""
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
    found = list(records.select_related("site", *source.related).order_by("pk"))
    versions = source.model.history.filter(id__in=source.model.objects.filter(source.only, machine=machine))
    trails = defaultdict(list)
    for version in versions.select_related("history_user", "machine__site", *source.related):
        trails[version.id].append(version)
    for record in found:
        trail = revisions_in(record, trails[record.pk])[::-1]
        yield Line(
            record=record,
            at=getattr(record, source.time_name),
            kind=source.kind,
            label=str(source.label),
            what=source.describe(record),
            meter=getattr(record, "hours", None),
            entered=f"{trail[0].when}, {trail[0].who}" if trail else "",
            changes=[f"{one.when}, {one.who}: {'; '.join(one.changes)}" for one in trail[1:] if one.changes],
            voided=bool(getattr(record, "voided_at", None)),
        )
