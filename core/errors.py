"""How a service says no. Pages, the API and imports each show these in their own way."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Model


@dataclass(frozen=True)
class Problem:
    field: str
    message: str
    record: Model | None = None


class Refused(Exception):
    """The input breaks a rule, and nothing was saved."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("; ".join(f"{problem.field}: {problem.message}".removeprefix(": ") for problem in problems))
        self.problems = problems


class Conflict(Refused):
    """The key of a new record already belongs to one with other content, or someone else's change came first."""


def refuse_if_any(problems: Iterable[Problem]) -> None:
    if found := list(problems):
        raise Refused(*found)
