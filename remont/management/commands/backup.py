from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from core.management.base import RemontCommand
from remont.backup.archive import BackupProblem
from remont.backup.making import back_up


class Command(RemontCommand):
    help = "Write everything, uploads included, to one file. Remont may be running meanwhile."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="an earlier backup of this name is replaced once the new is whole")

    def handle(self, *, file: Path, **options: Any) -> None:
        try:
            manifest = back_up(file)
        except (BackupProblem, OSError) as error:
            raise CommandError(f"No backup was made. {error}") from error
        self.stdout.write(f"Backed up to {file} ({manifest.summary()}).")
