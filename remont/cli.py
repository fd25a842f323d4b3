"""The `remont` command: Django's management commands, with plain errors."""

import os
import sys
from contextlib import nullcontext
from importlib.metadata import version

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, execute_from_command_line
from django.db import DatabaseError

from remont import environment

USAGE = """\
usage: remont COMMAND [options]

  demo        Serve the example fleet
  serve       Serve this installation
  worker      Run a Celery worker
  adduser     Add a user
  token       Print a new API token for a user
  import      Import records from a file
  undo-import Take an import back
  receive     Take in the queue that a crew's device saved as a file
  export      Write records or results to standard output
  recompute   Bring every result up to date
  fit         Fit a Weibull law to a file of lives
  backup      Write everything, uploads included, to one file
  restore     Restore a backup
  migrate     Create or upgrade a PostgreSQL database

`remont COMMAND --help` explains one. `remont help` also lists Django's own."""

# Django's own commands that read or write data. Remont's ready the database themselves.
_DJANGO_DATA_COMMANDS = {"changepassword", "clearsessions", "dbshell", "dumpdata", "loaddata", "runserver", "shell"}


def main() -> None:
    command = sys.argv[1] if len(sys.argv) > 1 else "--help"
    if command in {"-h", "--help", "--version"}:
        print(version("remont") if command == "--version" else USAGE)
        return
    os.environ["DJANGO_SETTINGS_MODULE"] = "remont.settings"
    try:
        _run(command)
    except (ImproperlyConfigured, CommandError) as error:
        sys.exit(str(error))
    except DatabaseError as error:
        sys.exit(f"The database cannot be used: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader left early. Without this, Python complains again as it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _run(command: str) -> None:
    if command == "demo":
        _keep_demo_apart()
    django.setup()
    from core.management.base import migration_lock, ready_database

    if command in _DJANGO_DATA_COMMANDS:
        ready_database()
    with migration_lock() if command == "migrate" else nullcontext():
        execute_from_command_line(["remont", *sys.argv[1:]])


def _keep_demo_apart() -> None:
    """The demo's logins are public, so it must never open a real database."""
    os.environ["REMONT_DATA_DIR"] = str(environment.make_data_dir() / "demo")
    for name in ("DATABASE_URL", "REDIS_URL", "REMONT_SECRET_KEY", "REMONT_HTTPS"):
        os.environ.pop(name, None)
