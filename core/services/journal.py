"""A note of all that an import writes, also by way of other services, so that it can be taken back."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from django.db.models import Model

from core.models import Record

MOST_IDS = 20_000  # in one step, so that they fit one query


@dataclass(frozen=True)
class Step:
    """One write to one model."""

    model: str
    created: list[int]
    changed: dict[str, dict[str, Any]]  # by id: the earlier value of each column that changed, as JSON can hold it


_steps: ContextVar[list[Step] | None] = ContextVar("journal", default=None)


@contextmanager
def keeping() -> Iterator[list[Step]]:
    steps: list[Step] = []
    token = _steps.set(steps)
    try:
        yield steps
    finally:
        _steps.reset(token)


def note(created: Sequence[Model], changed: Sequence[Record] = ()) -> None:
    if (steps := _steps.get()) is not None and (created or changed):
        earlier = {
            str(record.pk): {one.attname: _storable(record.as_loaded[one.attname]) for one in record.changed_fields()}
            for record in changed
        }
        label, ids = (created or changed)[0]._meta.label, [record.pk for record in created]
        for start in range(0, len(ids) or 1, MOST_IDS):
            steps.append(Step(label, ids[start : start + MOST_IDS], {} if start else earlier))


def _storable(value: Any) -> Any:
    return value if isinstance(value, int | float | None) else str(value)
