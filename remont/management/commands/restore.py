from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from core.management.base import RemontCommand, migration_lock
from remont.backup.archive import BackupProblem
from remont.backup.restoring import restore


class Command(RemontCommand):
    help = "Restore a backup, from either database and from this or any earlier release. Stop Remont first."
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="drop the records and uploads that are here now")

    def handle(self, *, file: Path, replace: bool, **options: Any) -> None:
        try:
            with migration_lock():
                manifest = restore(file, replace=replace)
        except BackupProblem as error:
            raise CommandError(f"Nothing was restored. {error}") from error
        except OSError as error:
            raise CommandError(f"The restore failed. {error}") from error
        made = manifest.made_at[:16].replace("T", " ")
        self.stdout.write(f"Restored the backup of {made} UTC ({manifest.summary()}).")
