from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.db import transaction

from core.importing.services import undo
from core.management.base import RemontCommand
from core.models import Import, User


class Command(RemontCommand):
    help = "Take an import back, unless its records have been changed or built on since."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("number", type=int, help="as the import printed it")

    def handle(self, *, number: int, **options: Any) -> None:
        with transaction.atomic():
            one = Import.objects.select_for_update().filter(pk=number, state=Import.State.DONE).first()
            if one is None:
                raise CommandError(f"There is no import {number} that stands.")
            undo(one, by=User.system())
            one.save()
        self.stdout.write(f"The import of {one.file_name} is undone.")
        self.catch_up()
