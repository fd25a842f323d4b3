"""A type's checklist."""

from collections.abc import Iterator, Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Problem
from core.models import User
from core.services.records import Saved, store
from maintenance.models import Operation
from maintenance.models.routines import MARKS


@transaction.atomic
def save_operations(*, records: Sequence[Operation], by: User) -> Saved[Operation]:
    """Orders that are already open keep the operations that they copied."""
    return store(records, by=by, check=_problems)


def _problems(operation: Operation) -> Iterator[Problem]:
    if operation.assembly and operation.assembly.type_id != operation.type_id:
        message = _("%(part)s is not a part of this type.") % {"part": operation.assembly.code}
        yield Problem("assembly", message, operation)
    if not any(getattr(operation, mark) for mark in MARKS):
        yield Problem("daily", _("Mark at least one level: daily, weekly, RT, RC1, RC2 or RK."), operation)
