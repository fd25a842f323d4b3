from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from rest_framework import serializers


class Given(serializers.Serializer[Any]):
    """The base of a calculator's inputs."""


class Found(serializers.Serializer[Any]):
    """The base of a calculator's results."""

    conclusion = serializers.CharField(help_text="The answer in a sentence.")


Run = Callable[..., dict[str, Any]]


@dataclass(frozen=True)
class Calculator:
    """`run` takes the inputs by name and gives the results by name, and may add a `chart` for the page.

    It refuses a combination of inputs by raising Refused. Its docstring is the method, as the page shows it.
    """

    name: str
    group: str
    title: str
    given: type[Given]
    found: type[Found]
    run: Run
    template: str = "core/calculator.html"

    @property
    def method(self) -> str:
        return " ".join((self.run.__doc__ or "").split())


CALCULATORS: dict[str, Calculator] = {}


def calculator(
    name: str, group: str, title: str, given: type[Given], found: type[Found], **options: str
) -> Callable[[Run], Run]:
    def register(run: Run) -> Run:
        CALCULATORS[name] = Calculator(name, group, title, given, found, run, **options)
        return run

    return register
