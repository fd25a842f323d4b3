import re
from argparse import ArgumentParser, ArgumentTypeError
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, cast

from django.apps import apps
from django.core.management import CommandError
from django.db import transaction
from tqdm import tqdm

from core.files.reader import content_of
from core.importing import services, whole
from core.importing.columns import open_file
from core.importing.kinds import kinds
from core.importing.recipe import Recipe, RowFilter, Test
from core.importing.report import Report, Verdict
from core.importing.run import Progress, import_sheet
from core.importing.stand_ins import STAND_INS
from core.management.base import DECIMAL_MARKS, RemontCommand, add_file_options, user_named
from core.models import User
from core.resources import RESOURCES
from core.text import counted

PROBLEMS_SHOWN, OTHERS_SHOWN = 50, 10


def _pair(text: str) -> tuple[str, str]:
    name, mark, value = text.partition("=")
    if not mark:
        raise ArgumentTypeError(f"“{text}” lacks its =")
    return name.strip(), value.strip()


def _row_filter(text: str) -> RowFilter:
    if not (match := re.fullmatch(r"(.+?)\s*(!?[=~])(.*)", text, re.DOTALL)):
        raise ArgumentTypeError(f"“{text}” lacks =, !=, ~ or !~")
    return RowFilter(match[1], cast(Test, match[2]), match[3])


class Command(RemontCommand):
    help = "Import a file: all rows or none. Importing it again changes nothing. The kind `all` takes `export all`."

    def add_arguments(self, parser: ArgumentParser) -> None:
        def many(flag: str, metavar: str, help: str, **options: Any) -> None:
            parser.add_argument(flag, action="append", default=[], metavar=metavar, help=help, **options)

        parser.add_argument(
            "kind", choices=[*(resource.name for resource in kinds()), "all"], metavar="KIND", help="%(choices)s"
        )
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="check and count, but save nothing")
        many("--map", "COLUMN=TITLE", "fill a column from the file's; given twice, the two are joined", type=_pair)
        many("--ignore", "TITLE", "leave out a column of the file")
        many("--set", "COLUMN=VALUE", "a value for all rows, or for the column's empty cells", type=_pair)
        many("--where", "TITLE=TEXT", "only such rows; also !=, ~ (contains) and !~; A|B is either", type=_row_filter)
        many("--create", "KIND", "create unknown %(choices)s", choices=STAND_INS)
        parser.add_argument("--retire", action="store_true", help="retire each created machine after its last row")
        parser.add_argument("--identical", choices=["keep", "drop"], default="keep", help="rows; default: keep")
        parser.add_argument("--empty-bad-cells", action="store_true", help="keep a row without its bad optional cells")
        parser.add_argument("--skip-bad-rows", action="store_true", help="leave out rows with problems")
        parser.add_argument("--findings", type=Path, metavar="FILE", help="write all that was flagged, as CSV")
        parser.add_argument("--user", metavar="NAME", help="import within this user's role and sites")
        parser.add_argument("--date-order", choices=["dmy", "mdy"], default="", help="for dates such as 02/05/2026")
        add_file_options(parser)

    def handle(self, *, kind: str, file: str, dry_run: bool, **options: Any) -> None:
        user = user_named(options["user"]) if options["user"] else User.system()
        content, recipe, sheet = content_of(Path(file)), _recipe(options), None
        if kind == "all" and recipe != Recipe():
            raise CommandError("`import all` takes its workbook as it is. For other options, import one kind.")
        if kind != "all":
            sheet = open_file(RESOURCES[kind], content, recipe)
        del content
        with transaction.atomic(), _progress_bar() as progress:
            how: dict[str, Any] = {"by": user, "dry_run": dry_run, "progress": progress}
            if sheet:
                report, steps = import_sheet(RESOURCES[kind], sheet, recipe, **how)
                reports = {kind: report}
            else:
                reports, steps = whole.import_all(content_of(Path(file)), **how)
                report = _summed(reports)
            done = None
            if steps and not (dry_run or report.is_refused):
                what: dict[str, Any] = {"sheet": sheet, "recipe": recipe, "report": report, "steps": steps}
                done = services.record_done(kind=kind, name=Path(file).name, by=user, **what)
            if options["findings"]:
                _write_findings(report, Path(options["findings"]))
        self._tell_findings(report, f"{file}, sheet {[*reports][-1]}," if kind == "all" else file)
        for name, one in reports.items():
            summary = f"{name}: {one.created} new, {one.changed} changed, {one.unchanged} unchanged"
            self.stdout.write(f"{summary} (dry run: nothing was saved)" if dry_run else summary)
        if done:
            self.tell(f"`remont undo-import {done.pk}` takes it back.")
        if not dry_run:
            self.catch_up()

    def _tell_findings(self, report: Report, file: str) -> None:
        for note in report.notes:
            self.tell(note)
        counts = report.counts()
        if report.is_refused:
            lines = [f"Nothing was imported: {file} has {counted(counts[Verdict.PROBLEM], 'problem')}."]
            raise CommandError("\n".join([*lines, *_first(report, Verdict.PROBLEM, PROBLEMS_SHOWN)]))
        for label, count in report.also_created.items():
            self.tell(f"Also new: {counted(count, str(apps.get_model(label)._meta.verbose_name))}.")
        for verdict, count in counts.items():
            advice = " (--identical drop counts them once)" if verdict == Verdict.KEPT else ""
            self.tell(
                "\n  ".join([f"{Verdict(verdict).label}: {count:,}{advice}", *_first(report, verdict, OTHERS_SHOWN)])
            )


def _recipe(options: dict[str, Any]) -> Recipe:
    columns = defaultdict(list)
    for name, title in options["map"]:
        columns[name].append(title)
    as_given = ("create", "retire", "empty_bad_cells", "skip_bad_rows", "sheet", "encoding", "date_order")
    return Recipe(
        columns=dict(columns),
        ignored=options["ignore"],
        constants=dict(options["set"]),
        filters=options["where"],
        drop_identical=options["identical"] == "drop",
        decimal_mark=DECIMAL_MARKS.get(options["decimal"], ""),
        **{name: options[name] for name in as_given},
    )


def _summed(reports: dict[str, Report]) -> Report:
    sums = (sum(getattr(one, name) for one in reports.values()) for name in ("created", "changed", "unchanged"))
    total = Report(*sums)
    for name, one in reports.items():
        total.notes += [f"Sheet {name}: {note}" for note in one.notes]
        total.findings += one.findings
    return total


def _first(report: Report, verdict: str, most: int) -> list[str]:
    found = [str(finding) for finding in islice(report.of(verdict), most + 1)]
    return found if len(found) <= most else [*found[:most], "… (--findings FILE lists them all)"]


def _write_findings(report: Report, path: Path) -> None:
    try:
        path.write_bytes(report.findings_as_csv())
    except OSError as error:
        raise CommandError(f"Nothing was imported: {path} cannot be written ({error.strerror}).") from error


@contextmanager
def _progress_bar() -> Iterator[Progress]:
    """Drawn only on a terminal."""
    with tqdm(unit=" rows", disable=None, leave=False) as bar:

        def show(done: int, total: int) -> None:
            if total != bar.total:
                bar.reset(total)
            bar.update(done - bar.n)

        yield show
