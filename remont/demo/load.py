"""Loading the example fleet through the same importer that users' files go through."""

from datetime import datetime

from django.contrib.auth.hashers import make_password
from django.db import transaction

from core.files.reader import Row, Table
from core.imports import import_table
from core.models import Site, User
from core.recompute import queue
from core.resources import RESOURCES
from core.roles import Role
from core.services.people import add_user
from remont.demo import fleet

PASSWORD = "remont-demo"
SHIP = "BURA"  # where the crew and the chief sail


def is_loaded() -> bool:
    return Site.objects.exists()


@transaction.atomic
def load(*, now: datetime) -> None:
    """All or nothing, so that an interrupted start leaves no half fleet behind."""
    for kind, rows in fleet.tables(now):
        table = Table([Row(number, dict(cells)) for number, cells in enumerate(rows, start=2)])
        import_table(RESOURCES[kind], table, by=User.system())
    for role in Role:
        add_user(name=role, role=role, site_codes=[SHIP] if role in (Role.CREW, Role.CHIEF) else [], password=None)
    # Hashing is slow by design, and all five passwords are the same.
    User.objects.filter(username__in=Role.values).update(password=make_password(PASSWORD))
    queue.mark_everything_stale()
    queue.drain()


def logins() -> list[User]:
    return list(User.objects.filter(username__in=Role.values).order_by("pk"))
