"""The inputs and outputs of calculators. Every input has limits, so that no calculation meets an absurd number."""

import re
from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core import text
from core.api.fields import FloatField
from core.calculators import typed
from core.pages.local import plain_number
from core.validators import Between

TINY, HUGE = 1e-12, 1e15
LONGEST_LIST = 1000
LONGEST_TABLE = 1_000_000  # characters


def _options(example: Any, options: dict[str, Any]) -> dict[str, Any]:
    """The example fills the page's form at first. An input with a `default` may be left out."""
    return {"initial": example, "allow_null": "default" in options and options["default"] is None} | options


def number(
    label: StrOrPromise, example: float | None, low: float = TINY, high: float = HUGE, **options: Any
) -> FloatField:
    return FloatField(label=label, validators=[Between(low, high)], **_options(example, options))


def chance(label: StrOrPromise, example: float | None, **options: Any) -> FloatField:
    return number(label, example, 0.000001, 0.999999, **options)


def whole(
    label: StrOrPromise, example: int | None, low: int = 0, high: int = 10**9, **options: Any
) -> serializers.IntegerField:
    return serializers.IntegerField(label=label, min_value=low, max_value=high, **_options(example, options))


class _Table(serializers.CharField):
    def get_initial(self) -> str:
        return typed.local_table(super().get_initial() or "")

    def to_internal_value(self, data: Any) -> str:
        return typed.plain_table(super().to_internal_value(data))


def table(label: StrOrPromise, example: str, **options: Any) -> serializers.CharField:
    """Rows pasted from a spreadsheet, or CSV. The example is CSV."""
    return _Table(
        label=label, initial=example, max_length=LONGEST_TABLE, trim_whitespace=False, style={"rows": 9}, **options
    )


@extend_schema_field({"type": "array", "items": {"type": "number"}})
class NumberList(serializers.Field[list[float], Any, list[float], Any]):
    """A JSON list, or numbers typed with spaces or semicolons between them."""

    def __init__(
        self, label: StrOrPromise, example: Any, low: float = TINY, high: float = HUGE, **options: Any
    ) -> None:
        self._each = number(label, None, low, high)
        super().__init__(label=label, initial=example, **options)

    def get_initial(self) -> Any:
        return typed.local_list(self.initial) if isinstance(self.initial, str) else self.initial

    def to_internal_value(self, data: Any) -> list[float]:
        items = re.split(r",?[\s;]+", data.strip()) if isinstance(data, str) else data
        if not isinstance(items, list) or not 0 < len(items) <= LONGEST_LIST:
            raise serializers.ValidationError(_("Give from 1 to %(most)s numbers.") % {"most": LONGEST_LIST})
        if isinstance(data, str) and text.has_decimal_comma():
            items = [plain_number(item) for item in items]
        return [self._each.run_validation(item) for item in items]

    def to_representation(self, value: list[float]) -> list[float]:
        return value


def result(
    label: StrOrPromise, show: Callable[[Any], str] = lambda value: text.figure(value, 4), **options: Any
) -> FloatField:
    """`show` formats it on the page, which leaves out a result that is null."""
    return FloatField(label=label, allow_null=True, style={"show": show}, **options)


def probability(label: StrOrPromise, **options: Any) -> FloatField:
    return result(label, text.probability, **options)


def word(label: StrOrPromise) -> serializers.CharField:
    return serializers.CharField(label=label, allow_null=True, style={"show": str})
