"""Reading sheets. Few change between two requests, so a process remembers their rows under their digests.

The database is always asked which sheets there are, so what is remembered can never be out of date.
"""

from datetime import date
from typing import Any

from django.db.models import QuerySet

from core.bulk import read_rows
from reports.layouts import unpack
from reports.models import Sheet

MOST_BYTES = 100_000_000
_MOST_BY_ID = 500


class _Memory:
    def __init__(self) -> None:
        self.rows: dict[int, bytes] = {}
        self._size = 0

    def learn(self, found: dict[int, bytes]) -> None:
        """It starts afresh when it is full, but not for the sake of one outsize question."""
        size = sum(len(rows) + 100 for digest, rows in found.items() if digest not in self.rows)
        if size < MOST_BYTES / 4:
            if self._size + size > MOST_BYTES:
                self.forget()
            self.rows.update(found)
            self._size += size

    def forget(self) -> None:
        self.rows, self._size = {}, 0


memory = _Memory()


def contents(sheets: QuerySet[Sheet]) -> list[tuple[str, date, bytes]]:
    """Each one's kind, start and rows, as of one moment. They are in order, since a sum of floats depends on that."""
    columns, known = ["site", "start", "kind", "digest", "id"], memory.rows
    listed: list[Any] = read_rows(sheets, columns)
    missing = [pk for _, _, _, digest, pk in listed if digest not in known]
    fetched = read_rows(sheets.filter(pk__in=missing), [*columns, "rows"]) if len(missing) <= _MOST_BY_ID else []
    if len(fetched) < len(missing):  # There are many, or the recompute has just replaced one.
        listed = fetched = read_rows(sheets, [*columns, "rows"])
    new = {digest: unpack(packed) for *_, digest, _, packed in fetched}
    memory.learn(new)
    return [(row[2], row[1], new.get(row[3]) or known[row[3]]) for row in sorted(listed)]
