"""Reading sheets. Few change between two requests, so a process remembers their rows under their digests.

The database is always asked which sheets there are, so what is remembered can never be out of date.
"""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from operator import itemgetter
from typing import Any

from django.db.models import QuerySet

from core.bulk import read_rows
from reports.layouts import unpack
from reports.models import Sheet

MOST_BYTES = 100_000_000
_MOST_BY_DIGEST = 500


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


def contents(sheets: QuerySet[Sheet]) -> list[bytes]:
    """Each one's rows, as of one moment. Their order is always the same, since a sum of floats depends on it."""
    listed, rows = _listed(sheets, ())
    return [rows[digest] for digest in sorted(map(itemgetter(0), listed))]


def labelled(sheets: QuerySet[Sheet], *columns: str) -> list[tuple[Any, ...]]:
    """Each one's rows and then these columns, as of one moment and in no order."""
    listed, rows = _listed(sheets, columns)
    return [(rows[row[0]], *row[1:]) for row in listed]


def _listed(sheets: QuerySet[Sheet], columns: Sequence[str]) -> tuple[list[tuple[Any, ...]], Mapping[int, bytes]]:
    """Each one's digest and then these columns; and the rows, by digest."""
    names, known = ["digest", *columns], memory.rows
    listed = read_rows(sheets, names)
    if not (missing := {row[0] for row in listed if row[0] not in known}):
        return listed, known
    is_few = len(missing) <= _MOST_BY_DIGEST
    packed = dict(read_rows(sheets.filter(digest__in=missing), ["digest", "rows"]) if is_few else ())
    if len(packed) < len(missing):  # There are many, or the recompute has just replaced one.
        whole = read_rows(sheets, [*names, "rows"])
        listed, packed = [row[:-1] for row in whole], {row[0]: row[-1] for row in whole}
    new = {digest: unpack(rows) for digest, rows in packed.items()}
    memory.learn(new)
    return listed, ChainMap(new, known)
