"""What an import did, or would do, row by row."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.files.writer import FORMATS

PREVIEWED = 20
ROWS_NAMED = 12


class Verdict(models.TextChoices):
    PROBLEM = "problem", pgettext_lazy("import", "Problem")  # While there is one, nothing is saved.
    SKIPPED = "skipped", _("Row left out")
    EMPTIED = "emptied", _("Cell left empty")
    MATCHED = "matched", _("Code matched")
    KEPT = "kept", _("Identical row kept")
    DROPPED = "dropped", _("Identical row dropped")
    FILTERED = "filtered", _("Filtered out")


class Finding(NamedTuple):
    row: int  # 0 for the file as a whole
    column: str
    verdict: str
    cause: str

    def __str__(self) -> str:
        place = ", ".join(f"{what} {which}" for what, which in (("row", self.row), ("column", self.column)) if which)
        return f"{place}: {self.cause}" if place else self.cause


class Cause(NamedTuple):
    """A finding, and the rows that have the same."""

    row: int
    column: str
    verdict: str
    cause: str
    first_rows: Sequence[int] = ()
    row_count: int = 1


@dataclass
class Report:
    created: int = 0
    changed: int = 0
    unchanged: int = 0
    also_created: dict[str, int] = field(default_factory=dict)  # other kinds, by model label
    notes: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    # The first rows of each sort, as they were understood: (row, {column: value}) and (row, record, [changes]).
    first_created: list[tuple[int, dict[str, str]]] = field(default_factory=list)
    first_changed: list[tuple[int, str, list[str]]] = field(default_factory=list)

    def of(self, verdict: str) -> Iterator[Finding]:
        return (finding for finding in self.findings if finding.verdict == verdict)

    def causes(self, verdict: str, most: int) -> list[Cause]:
        """Each once, so that one which thousands of rows share does not hide the rest."""
        rows: dict[tuple[str, str], list[int]] = {}
        for finding in self.of(verdict):
            if (key := (finding.column, finding.cause)) in rows or len(rows) < most:
                rows.setdefault(key, []).append(finding.row)
        return [Cause(at[0], column, verdict, cause, at[:ROWS_NAMED], len(at)) for (column, cause), at in rows.items()]

    def counts(self) -> dict[str, int]:
        found = Counter(finding.verdict for finding in self.findings)
        return {verdict: found[verdict] for verdict in Verdict.values if found[verdict]}

    @property
    def is_refused(self) -> bool:
        return any(self.of(Verdict.PROBLEM))

    def findings_as_csv(self) -> bytes:
        return FORMATS["csv"].write(Finding._fields, (finding._asdict() for finding in self.findings))
