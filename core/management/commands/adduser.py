import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.core.management import CommandError

from core.management.base import RemontCommand
from core.roles import Role
from core.services.people import add_user


class Command(RemontCommand):
    help = "Add a user."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--role", required=True, choices=Role.values)
        parser.add_argument(
            "--site", action="append", default=[], metavar="CODE", help="repeatable; default: all sites"
        )
        parser.add_argument("--password-stdin", action="store_true", help="read the password from standard input")

    def handle(self, *, name: str, role: str, site: list[str], password_stdin: bool, **options: Any) -> None:
        password = sys.stdin.readline().rstrip("\r\n") if password_stdin else _ask_password()
        add_user(name=name, role=role, site_codes=site, password=password)
        self.tell(f"Added {name} as {role} for {', '.join(site) or 'all sites'}.")
        if password is None:
            self.tell(f"No password was given, so only a token lets {name} in. `remont changepassword` sets one.")


def _ask_password() -> str | None:
    if not sys.stdin.isatty():
        return None
    password = getpass("Password: ")
    if password != getpass("Password again: "):
        raise CommandError("The two passwords differ.")
    return password
