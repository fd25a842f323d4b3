"""Records that an import creates on request, for codes that nobody has entered yet."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from core.api.fields import CodeField
from core.importing.recipe import Recipe
from core.models import User
from core.resources import RESOURCES, Resource

Values = dict[str, Any]
Rows = Iterable[tuple[int, Mapping[str, Any]]]  # each with its number in the file


@dataclass(frozen=True)
class Asking:
    """What a stand-in is made from."""

    resource: Resource  # the kind that is being imported
    rows: Rows
    recipe: Recipe
    user: User
    is_known: Callable[..., bool]  # (model, column, code, **owner), allowing for what spreadsheets do to codes
    notes: list[str]


@dataclass(frozen=True)
class StandIn:
    """`make` gives a row of the kind for each unknown code, with the number of the first row that names it."""

    kind: str
    column: str
    make: Callable[[Asking], Iterator[tuple[int, Values]]]
    needs: tuple[str, ...] = ()  # other columns that the imported kind must have
    hints: tuple[str, ...] = ()  # columns of its own kind that a file may fill, as `machine.type`


STAND_INS: dict[str, StandIn] = {}
# In which they must be made.
_ORDER = ("sites", "types", "machines", "parts", "items")


def register(stand_in: StandIn) -> None:
    STAND_INS[stand_in.kind] = stand_in


@cache
def offered(resource: Resource) -> list[StandIn]:
    fields = resource.serializer().fields
    return [
        one
        for one in (STAND_INS[kind] for kind in _ORDER)
        if isinstance(fields.get(one.column), CodeField) and set(one.needs) <= fields.keys()
    ]


@cache
def hint_fields(resource: Resource) -> dict[str, Any]:
    return {
        f"{one.column}.{name}": RESOURCES[one.kind].serializer().fields[name]
        for one in offered(resource)
        for name in one.hints
    }


def hints_in(values: Mapping[str, Any], column: str) -> Values:
    prefix = f"{column}."
    return {name.removeprefix(prefix): value for name, value in values.items() if name.startswith(prefix) and value}


def by_code_alone(kind: str, column: str, hints: tuple[str, ...] = ()) -> StandIn:
    def make(asking: Asking) -> Iterator[tuple[int, Values]]:
        seen = set()
        for number, values in asking.rows:
            if (code := values.get(column)) and code.casefold() not in seen:
                seen.add(code.casefold())
                if not asking.is_known(RESOURCES[kind].model, column, code):
                    yield number, hints_in(values, column) | {"code": code}

    return StandIn(kind, column, make, hints=hints)


register(by_code_alone("sites", "site"))
