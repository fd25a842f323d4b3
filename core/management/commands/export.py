import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from core.exports import export
from core.files.writer import FORMATS
from core.management.base import RemontCommand
from core.models import Site, StaleResult, User
from core.resources import RESOURCES


class Command(RemontCommand):
    help = "Write records or results to standard output."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=RESOURCES)
        parser.add_argument("--site", default="", metavar="CODE", help="only this site; the catalogue is always whole")
        parser.add_argument("--format", choices=FORMATS, default="csv")

    def handle(self, *, kind: str, site: str, format: str, **options: Any) -> None:
        if site and not Site.objects.filter(code=site).exists():
            raise CommandError(f"There is no site “{site}”.")
        if format == "xlsx" and sys.stdout.isatty():
            raise CommandError(f"A workbook cannot be shown here. Add: > {kind}.xlsx")
        resource = RESOURCES[kind]
        if resource.save is None and StaleResult.objects.exists():
            self.tell("Some results are waiting for a recompute. `remont recompute` brings them up to date.")
        rows = resource.filters({"site": site}, resource.rows(User.system())).qs
        sys.stdout.buffer.write(export(resource.serializer, rows, format))
        sys.stdout.buffer.flush()
