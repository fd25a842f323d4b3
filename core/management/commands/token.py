from argparse import ArgumentParser
from typing import Any

from core.management.base import RemontCommand, user_named
from core.services.people import issue_token


class Command(RemontCommand):
    help = "Print a new API token for a user."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")

    def handle(self, *, name: str, **options: Any) -> None:
        self.stdout.write(issue_token(user=user_named(name)))
