from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError

from core.files.values import Habits
from core.imports import ImportRefused, import_table, read_table
from core.management.base import DECIMAL_MARKS, RemontCommand, add_file_options
from core.models import User
from core.recompute import queue
from core.resources import RESOURCES
from core.text import counted

PROBLEMS_SHOWN = 50


class Command(RemontCommand):
    help = "Import a file: all rows or none. Importing it again changes nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=[name for name, resource in RESOURCES.items() if resource.importable])
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="check and count, but save nothing")
        parser.add_argument("--date-order", choices=["dmy", "mdy"], default="", help="for dates such as 02/05/2026")
        add_file_options(parser)

    def handle(self, *, kind: str, file: str, dry_run: bool, **options: Any) -> None:
        resource = RESOURCES[kind]
        table = read_table(resource, Path(file), encoding=options["encoding"])
        if table.ignored_columns:
            self.tell(f"Not columns of {kind}, and left out: {', '.join(table.ignored_columns)}.")
        stated = Habits(DECIMAL_MARKS.get(options["decimal"], ""), options["date_order"])
        try:
            report = import_table(resource, table, by=User.system(), stated=stated, dry_run=dry_run)
        except ImportRefused as refusal:
            lines = [f"Nothing was imported: {file} has {counted(len(refusal.problems), 'problem')}."]
            lines += [str(problem) for problem in refusal.problems[:PROBLEMS_SHOWN]]
            lines += ["…"] if len(refusal.problems) > PROBLEMS_SHOWN else []
            raise CommandError("\n".join(lines)) from refusal
        if report.identical_rows:
            rows = ", ".join(map(str, report.identical_rows[:PROBLEMS_SHOWN]))
            self.tell(f"These rows repeat an earlier one, and each counts as an entry of its own: {rows}.")
        summary = f"{kind}: {report.created} new, {report.changed} changed, {report.unchanged} unchanged"
        self.stdout.write(f"{summary} (dry run: nothing was saved)" if dry_run else summary)
        if not settings.REDIS_URL and not dry_run:
            # There may be no server running, and so no worker.
            queue.drain()
