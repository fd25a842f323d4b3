from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django_stubs_ext import StrOrPromise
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

    It refuses a combination of inputs by raising Refused. `method` tells the reader how it calculates.
    """

    name: str
    group: StrOrPromise
    title: StrOrPromise
    given: type[Given]
    found: type[Found]
    run: Run
    method: StrOrPromise
    template: str


CALCULATORS: dict[str, Calculator] = {}


def calculator(
    name: str,
    group: StrOrPromise,
    title: StrOrPromise,
    given: type[Given],
    found: type[Found],
    *,
    method: StrOrPromise,
    template: str = "core/calculator.html",
) -> Callable[[Run], Run]:
    def register(run: Run) -> Run:
        CALCULATORS[name] = Calculator(name, group, title, given, found, run, method, template)
        return run

    return register
