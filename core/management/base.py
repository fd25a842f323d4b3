"""What Remont's own commands share."""

from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.management import BaseCommand, CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from filelock import BaseFileLock, FileLock

from core.errors import Refused
from core.files.base import FileProblem
from core.models import User
from core.recompute import queue


class RemontCommand(BaseCommand):
    """Readies the database first, and turns a refusal into a message with no traceback."""

    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        *("--version", "--verbosity", "--settings", "--pythonpath", "--traceback", "--no-color", "--force-color")
    }
    needs_database = True

    def execute(self, *args: Any, **options: Any) -> Any:
        if self.needs_database:
            ready_database()
        try:
            return super().execute(*args, **options)
        except (Refused, FileProblem, PermissionDenied) as error:
            raise CommandError(error) from error

    def tell(self, message: str) -> None:
        """Progress goes to standard error, and not in the colour of an error."""
        self.stderr.write(message, style_func=str)

    def catch_up(self) -> None:
        """Call it after a write. Without Redis there may be no server running, and so no worker."""
        if not settings.REDIS_URL:
            queue.drain()


def ready_database() -> None:
    """Create or upgrade the embedded database. A shared one is upgraded only on request."""
    if connection.vendor != "sqlite":
        if is_behind():
            raise CommandError("The database needs creating or upgrading. Run `remont migrate` first.")
        return
    with migration_lock():
        if is_behind():
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def migration_lock() -> BaseFileLock:
    """Any command may be changing the embedded database's tables just now, under this lock."""
    return FileLock(settings.DATA_DIR / "migrate.lock")


def is_behind() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def user_named(name: str) -> User:
    user = User.objects.filter(username=name).first()
    if user is None:
        raise CommandError(f"There is no user “{name}”. `remont adduser` adds one.")
    return user


DECIMAL_MARKS = {"point": ".", "comma": ","}


def add_file_options(parser: ArgumentParser) -> None:
    parser.add_argument("--decimal", choices=DECIMAL_MARKS, help="the decimal mark, where the file leaves it open")
    parser.add_argument("--encoding", default="", help="for a file that is not Unicode, such as cp1250")
    parser.add_argument("--sheet", default="", metavar="NAME", help="of a workbook; default: the one that fits best")
