from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.db import connection
from django.utils import timezone

from core.management.base import RemontCommand, ready_database
from core.models import User
from remont.demo.load import PASSWORD, is_loaded, load, logins
from remont.server import Server, port_number


class Command(RemontCommand):
    help = "Load the example fleet into a data folder of its own, and serve it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=port_number, default=8000)
        parser.add_argument("--reset", action="store_true", help="drop what was entered, and simulate up to today anew")

    def handle(self, *, port: int, reset: bool, **options: Any) -> None:
        server = Server("127.0.0.1", port)
        if reset:
            _start_afresh()
        if not is_loaded():
            self.tell(f"Loading the example fleet into {settings.DATA_DIR} …")
            load(now=timezone.now())
        self.stdout.write(f"The Remont demo is serving at {server.address}\n\n")
        self.stdout.write(f"  {'Login':10}{'Password':14}Sites")
        for user in logins():
            self.stdout.write(f"  {user.username:10}{PASSWORD:14}{_sites(user)}")
        self.stdout.write("\nHistories marked “simulated” are made up. Press Ctrl-C to stop.")
        server.run()


def _sites(user: User) -> str:
    return "all" if user.all_sites else ", ".join(map(str, user.sites.all()))


def _start_afresh() -> None:
    connection.close()
    for path in settings.DATA_DIR.glob("remont.sqlite3*"):
        path.unlink()
    ready_database()
