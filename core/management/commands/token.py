from argparse import ArgumentParser
from typing import Any

from core.management.base import RemontCommand, user_named
from core.services.tokens import issue_token


class Command(RemontCommand):
    help = "Print a new API token for a user."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("user", metavar="NAME")
        parser.add_argument("--name", default="Command line", metavar="TEXT", help="what the token is for")
        parser.add_argument("--read-only", action="store_true", help="it can change nothing")

    def handle(self, *, user: str, name: str, read_only: bool, **options: Any) -> None:
        self.stdout.write(issue_token(user=user_named(user), name=name, read_only=read_only))
