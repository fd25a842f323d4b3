from typing import Any

from django.core.management import CommandError

from core.management.base import RemontCommand
from core.models import StaleResult
from core.recompute.everything import recompute_everything


class Command(RemontCommand):
    help = "Bring every result up to date, then exit."

    def handle(self, **options: Any) -> None:
        recompute_everything()
        if failures := [f"{mark}: {mark.error}" for mark in StaleResult.objects.exclude(attempts=0)]:
            raise CommandError("\n".join(["These results could not be recomputed:", *failures]))
        self.tell("Every result is up to date.")
