from collections.abc import Iterable
from itertools import groupby, repeat
from operator import itemgetter
from typing import Any

from django.db.models import QuerySet

from core.bulk import read_rows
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
_but_first = itemgetter(slice(1, None))


def logbooks(machines: Iterable[Machine]) -> dict[int, Logbook]:
    """By machine id, in five queries."""
    books = {m.pk: Logbook(m.in_service, m.hours_per_day, m.records_from, m.retired) for m in machines}
    for model, (name, row_class, columns) in ROW_SOURCES.items():
        entries = model.objects.filter(STANDING, machine__in=books).order_by("machine_id", model.time_name, "pk")
        for machine_id, own in groupby(read_rows(entries, ["machine", "id", *columns.split()]), itemgetter(0)):
            # `row_class._make`, without a call into Python for each of some hundred thousand rows.
            getattr(books[machine_id], name).extend(map(tuple.__new__, repeat(row_class), map(_but_first, own)))
    return books


def cards(user: User, **conditions: Any) -> QuerySet[FailureCard]:
    """Standing cards, newest first."""
    return visible(FailureCard, user).filter(STANDING, **conditions).select_related("site", "machine", "part")
