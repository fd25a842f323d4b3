"""A device's queue that comes as a file."""

import json
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import FieldDoesNotExist
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core.errors import Problem
from core.files.base import FileProblem, check_bytes
from core.models import User
from crew.serializers import KINDS
from crew.services import Outcome, receive
from maintenance.models import FailureCard, Reading

FORMAT, VERSION = "remont-queue", 1


@dataclass(frozen=True)
class Line:
    what: str
    outcome: Outcome

    @property
    def problems(self) -> list[str]:
        return [in_words(problem) for problem in self.outcome.problems]


def receive_file(*, content: bytes, by: User) -> list[Line]:
    """Each entry stands alone, as over the network: one that is refused holds up no other."""
    return [Line(_describe(entry), receive(sent=entry, by=by)) for entry in _entries(content)]


def in_words(problem: Problem) -> str:
    for model in (FailureCard, Reading):
        try:
            return f"{capfirst(model._meta.get_field(problem.field).verbose_name)}: {problem.message}"  # type: ignore[union-attr]
        except FieldDoesNotExist:
            continue
    return str(problem.message)


def _entries(content: bytes) -> list[dict[str, Any]]:
    check_bytes(len(content))
    try:
        queue = json.loads(content)
    except (ValueError, RecursionError):
        queue = None
    entries = queue.get("entries") if isinstance(queue, dict) and queue.get("format") == FORMAT else None
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise FileProblem(_("This is not a whole queue file. On the device, use “Save as a file” again."))
    if queue.get("version") != VERSION:
        raise FileProblem(_("This file was saved by a newer Remont. Upgrade this installation first."))
    return entries


def _describe(entry: dict[str, Any]) -> str:
    about = entry.get("card") or entry.get("values")
    place = [about.get(name, "") for name in ("site", "machine")] if isinstance(about, dict) else []
    return f"{KINDS.get(str(entry.get('kind')), '?')}: {' '.join(map(str, place))}"[:200]
