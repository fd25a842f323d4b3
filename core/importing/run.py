"""One import, from a sheet to its report."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, groupby, pairwise, tee
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.utils.translation import gettext as _
from rest_framework.serializers import ValidationError

from core import collector
from core.api.fields import CodeField
from core.errors import Refused
from core.files.base import FileProblem, Line
from core.files.footers import is_footer
from core.files.reader import Sheet
from core.files.values import read_text
from core.importing import stand_ins
from core.importing.cells import CellReader
from core.importing.codes import Codes
from core.importing.columns import Columns, own_fields
from core.importing.recipe import Recipe
from core.importing.report import Finding, Report, Verdict
from core.importing.rows import Row, Saver
from core.models import Record, User
from core.overlap import meanwhile
from core.resources import RESOURCES, Resource
from core.services import journal
from core.services.records import require

ROWS_AT_ONCE = 4000
# Rules span the rows of one machine or one type, so those are saved together.
_OWNERS = ("site", "type", "machine", "item")
_LOCK_SPACE = 0x494D << 32  # Keeps these locks apart from PostgreSQL's other advisory locks.

Progress = Callable[[int, int], None]  # rows done, of how many


def import_sheet(
    resource: Resource,
    sheet: Sheet,
    recipe: Recipe,
    *,
    by: User,
    dry_run: bool = False,
    progress: Progress = lambda done, total: None,
) -> tuple[Report, list[journal.Step]]:
    """Saves nothing if the report has a problem. Raises FileProblem for a recipe that does not fit the sheet."""
    require(by, resource.write_right)
    with transaction.atomic(), journal.keeping() as steps:
        if not dry_run:
            take_turn(resource)
        run = _Run(resource, sheet, recipe, by, steps)
        try:
            run.create_stand_ins()
            run.save_rows(progress)
        except (PermissionDenied, Refused) as refusal:
            run.report.findings.append(Finding(0, "", Verdict.PROBLEM.value, str(refusal)))
        report = run.finish()
        transaction.set_rollback(dry_run or report.is_refused)
    return report, steps


def take_turn(resource: Resource) -> None:
    """Two imports at once would not see each other's rows, and both add those they share. SQLite has one writer."""
    if connection.vendor == "postgresql":
        key = _LOCK_SPACE + zlib.crc32(resource.name.encode())
        connection.cursor().execute("SELECT pg_advisory_xact_lock(%s)", [key])


def _in_any_case(cells: object) -> str:
    return str(cells).casefold()


class _Run:
    def __init__(self, resource: Resource, sheet: Sheet, recipe: Recipe, user: User, steps: list[journal.Step]) -> None:
        self.resource, self.recipe, self.user, self.steps = resource, recipe, user, steps
        self.columns = Columns(resource, sheet, recipe)
        self.report = Report(notes=[*sheet.notes, *self.columns.notes()])
        self.lines = [line for line in sheet.lines if self._is_wanted(line)]
        self.reader = CellReader(self.columns, self.lines, recipe)
        self.report.notes += self.reader.notes if sheet.lines else [_("There is a header but no rows.")]
        self.codes = self._codes()
        self._hints = {name for name in (*self.columns.sources, *self.columns.constants) if "." in name}

    def _is_wanted(self, line: Line) -> bool:
        if failed := self.columns.failed_filter(line):
            cause = read_text(self.columns.sheet.cell(line, failed.title))[:80]
            self.report.findings.append(Finding(line[0], failed.title, Verdict.FILTERED.value, cause))
        elif line[1] == self.columns.sheet.header:  # as on each page of a printed list
            self.report.findings.append(Finding(line[0], "", Verdict.SKIPPED.value, _("This row repeats the header.")))
        elif is_footer(line):
            verdict = Verdict.SKIPPED if self.recipe.skip_bad_rows else Verdict.PROBLEM
            self.report.findings.append(
                Finding(line[0], "", verdict.value, _("This is a row of totals or a footer, not a record."))
            )
        else:
            return True
        return False

    def _codes(self) -> Codes:
        named = [name for name, field in own_fields(self.resource).items() if isinstance(field, CodeField)]
        return Codes(self.user, {name: self.columns.column(name, self.lines) for name in [*named, "code"]})

    def create_stand_ins(self) -> None:
        offered = stand_ins.offered(self.resource)
        for kind in {*self.recipe.create} - {one.kind for one in offered}:
            raise FileProblem(
                _("An import of %(kind)s cannot create %(other)s.") % {"kind": self.resource.name, "other": kind}
            )
        for one in (one for one in offered if one.kind in self.recipe.create):
            rows = ((line[0], self.reader.read(self.columns.cells(line))[0]) for line in self.lines)
            asking = stand_ins.Asking(self.resource, rows, self.recipe, self.user, self._is_known, self.report.notes)
            made, own = [Row(number, values) for number, values in one.make(asking)], Report()
            if made:
                other = RESOURCES[one.kind]
                Saver(other, own_fields(other), Recipe(), self.user, Codes(self.user, {}), own).save(made, self.steps)
            self.report.findings += [found._replace(column=f"{one.column}.{found.column}") for found in own.findings]
            self.codes = self._codes()

    def _is_known(self, model: Any, column: str, code: str, **owner: Record) -> bool:
        try:
            return self.codes.record(model, column, code, owner) is not None
        except ValidationError:
            return True  # Several fit, which its rows will be told.

    def save_rows(self, progress: Progress) -> None:
        given = {*self.columns.sources, *self.columns.constants}
        saver = Saver(self.resource, given, self.recipe, self.user, self.codes, self.report)
        done = analysed = 0
        runs = [*self._runs(), []]
        rows: Iterator[Row] = map(self._row, runs[0])
        for lines, following in pairwise(runs):
            progress(done, len(self.lines))
            coming, ahead = tee(map(self._row, following))
            with collector.paused(), meanwhile(map(saver.look_over, ahead)):
                saver.save(rows, self.steps)
            rows, done = coming, done + len(lines)
            if self.report.created >= max(100, 3 * analysed) and connection.vendor == "postgresql":
                # Later look-ups, and the recompute, must not be planned on the statistics of an empty table.
                connection.cursor().execute(f"ANALYZE {connection.ops.quote_name(self.resource.model._meta.db_table)}")
                analysed = self.report.created
        progress(done, len(self.lines))

    def _row(self, line: Line) -> Row:
        cells = self.columns.cells(line)
        for name in self._hints:
            del cells[name]
        return Row(line[0], *self.reader.read(cells), others=self.columns.unused_cells(line))

    def _runs(self) -> Iterator[Sequence[Line]]:
        fields, sources = own_fields(self.resource), self.columns.sources
        titles = [title for name in _OWNERS if name in sources and fields[name].required for title in sources[name]]
        groups = defaultdict(list)
        for line in self.lines:
            groups[tuple(self.columns.sheet.cell(line, title) for title in titles)].append(line)
        run: list[Line] = []
        for _owner, spellings in groupby(sorted(groups, key=_in_any_case), key=_in_any_case):
            run += chain.from_iterable(groups[one] for one in spellings)
            if len(run) >= ROWS_AT_ONCE:
                yield sorted(run)
                run = []
        if run:
            yield sorted(run)

    def finish(self) -> Report:
        report = self.report
        for line in self.lines if self.codes.matched else ():
            for name, cell in self.columns.cells(line).items():
                if meant := self.codes.matched.get((name, read_text(cell))):
                    cause = f"{read_text(cell)} → {' / '.join(sorted(meant))}"
                    report.findings.append(Finding(line[0], name, Verdict.MATCHED.value, cause))
        report.findings = sorted(one._replace(column=self.columns.as_titled(one.column)) for one in report.findings)
        others = Counter[str]()
        for step in self.steps:
            others[step.model] += len(step.created) * (step.model != self.resource.model._meta.label)
        report.also_created = dict(+others)
        return report
