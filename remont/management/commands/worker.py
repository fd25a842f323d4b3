import os
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.db import connections

from core.management.base import RemontCommand
from remont.celery import app


class Command(RemontCommand):
    help = "Run a Celery worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2, metavar="N", help="processes; default: 2")

    def handle(self, *, concurrency: int, **options: Any) -> None:
        if not settings.REDIS_URL:
            self.tell("REDIS_URL is not set, so this worker finds its work by sweeping every few seconds.")
        connections.close_all()  # A forked process must not inherit an open connection.
        pool = "prefork" if concurrency > 1 and settings.REDIS_URL and hasattr(os, "fork") else "solo"
        self.tell("The worker is starting.")
        app.start(
            [
                *("--quiet", "worker", "--loglevel=WARNING", f"--pool={pool}", f"--concurrency={max(concurrency, 1)}"),
                *("--without-gossip", "--without-mingle", "--without-heartbeat", f"--hostname=remont-{os.getpid()}@%h"),
            ]
        )
