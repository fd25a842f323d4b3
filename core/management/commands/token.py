from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from core.management.base import RemontCommand
from core.models import User
from core.services.people import issue_token


class Command(RemontCommand):
    help = "Print a new API token for a user."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")

    def handle(self, *, name: str, **options: Any) -> None:
        user = User.objects.filter(username=name).first()
        if user is None:
            raise CommandError(f"There is no user “{name}”. `remont adduser` adds one.")
        self.stdout.write(issue_token(user=user))
