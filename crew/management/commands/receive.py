from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from core.files.reader import content_of
from core.management.base import RemontCommand
from core.models import User
from crew.mailed import receive_file


class Command(RemontCommand):
    help = "Take in the queue that a crew's device saved as a file. Each entry is taken once."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: str, **options: Any) -> None:
        lines = receive_file(content=content_of(Path(file)), by=User.system())
        states = Counter(line.outcome.state for line in lines)
        self.stdout.write(f"{states['taken']} taken, {states['repeated']} already here, {states['refused']} refused")
        self.catch_up()
        if states["refused"]:
            raise CommandError("\n".join(f"{line.what}: {' '.join(line.problems)}" for line in lines if line.problems))
