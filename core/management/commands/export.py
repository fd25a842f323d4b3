import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from core.exports import export
from core.files.writer import FORMATS
from core.importing.whole import export_all
from core.management.base import RemontCommand
from core.models import Site, StaleResult, User
from core.resources import RESOURCES


class Command(RemontCommand):
    help = "Write records or results to standard output."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=[*RESOURCES, "all"], metavar="KIND", help="%(choices)s")
        parser.add_argument("--site", default="", metavar="CODE", help="only this site; the catalogue is always whole")
        parser.add_argument("--format", choices=FORMATS, help="default: csv; `all` is always xlsx")

    def handle(self, *, kind: str, site: str, format: str | None, **options: Any) -> None:
        if site and not Site.objects.filter(code=site).exists():
            raise CommandError(f"There is no site “{site}”.")
        format = format or ("xlsx" if kind == "all" else "csv")
        if kind == "all" and format != "xlsx":
            raise CommandError("`export all` writes a workbook, with a sheet for each import kind.")
        if format == "xlsx" and sys.stdout.isatty():
            raise CommandError(f"A workbook cannot be shown here. Add: > {kind}.xlsx")
        content = export_all(user=User.system(), site=site) if kind == "all" else self._one(kind, site, format)
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()

    def _one(self, kind: str, site: str, format_name: str) -> bytes:
        resource = RESOURCES[kind]
        if resource.save is None and StaleResult.objects.exists():
            self.tell("Some results are waiting for a recompute. `remont recompute` brings them up to date.")
        return export(
            resource.serializer, resource.filters({"site": site}, resource.rows(User.system())).qs, format_name
        )
