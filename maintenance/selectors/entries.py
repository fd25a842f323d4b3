from collections.abc import Collection, Iterable
from datetime import timedelta
from itertools import groupby, repeat
from operator import itemgetter
from typing import Any

from django.db.models import Q, QuerySet

from core.bulk import one_of, read_rows
from core.models import User
from core.scoping import visible
from maintenance.logbook import CardRow, Logbook, MeasurementRow, ReadingRow, RepairRow, ReplacementRow
from maintenance.models import STANDING, FailureCard, Machine, Reading, Repair, Replacement, WearMeasurement

# For each kind of entry: the logbook's list, its row, and the columns that fill the row after `pk`.
ROW_SOURCES: dict[Any, tuple[str, Any, str]] = {
    Reading: ("readings", ReadingRow, "read_at hours new_meter_hours"),
    FailureCard: (
        "cards",
        CardRow,
        "failed_at hours part_id slot quantity replaced effect restored_at still_down defect_code_id",
    ),
    Replacement: ("replacements", ReplacementRow, "replaced_at hours part_id slot"),
    Repair: ("repairs", RepairRow, "started_at hours level ended_at"),
    WearMeasurement: ("measurements", MeasurementRow, "measured_at hours limit_id slot value"),
}
LATELY = timedelta(days=90)
_but_first = itemgetter(slice(1, None))


def logbooks(
    machines: Iterable[Machine], *, only_parts: Collection[int] | None = None, only_metered: bool = False
) -> dict[int, Logbook]:
    """By machine id, in five queries.

    With `only_parts`, other parts' cards and replacements may be missing where they cannot move the running hours.
    With `only_metered`, there are only the entries that show the meter.
    """
    books = {m.pk: Logbook(m.in_service, m.hours_per_day, m.records_from, m.retired) for m in machines}
    for model, (name, row_class, columns) in ROW_SOURCES.items():
        entries = model.objects.filter(STANDING, one_of("machine", books)).order_by("machine_id", model.time_name, "pk")
        if only_metered:
            entries = entries.filter(hours__isnull=False)
        elif only_parts is not None and model in (FailureCard, Replacement):
            entries = entries.filter(Q(part__in=only_parts) | _on_the_clock(books, model.time_name))
        for machine_id, own in groupby(read_rows(entries, ["machine", "id", *columns.split()]), itemgetter(0)):
            # `row_class._make`, without a call into Python for each of some hundred thousand rows.
            getattr(books[machine_id], name).extend(map(tuple.__new__, repeat(row_class), map(_but_first, own)))
    return books


def _on_the_clock(books: dict[int, Logbook], time_name: str) -> Q:
    """At least the entries that show the meter, and those that no reading follows. `books` hold their readings."""
    last_read = {pk: book.readings[-1].at for pk, book in books.items() if book.readings}
    if not last_read:
        return Q(pk__isnull=False)
    since = max(last_read.values()) - LATELY
    unread = [pk for pk in books if pk not in last_read or last_read[pk] < since]
    return Q(hours__isnull=False) | Q(**{f"{time_name}__gte": since}) | Q(machine__in=unread)


def cards(user: User, **conditions: Any) -> QuerySet[FailureCard]:
    """Standing cards, newest first."""
    return visible(FailureCard, user).filter(STANDING, **conditions).select_related("site", "machine", "part")
