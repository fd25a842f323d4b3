"""Serializer fields that speak in codes, site times and plain numbers."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from core.text import squash


def follow(start: Any, path: str) -> Any:
    """The value at a dotted path, or None where the path breaks off."""
    for name in path.split("."):
        start = getattr(start, name) if start is not None else None
    return start


class CodeField(serializers.CharField):
    """Another record, by its code. The serializer's `resolve` turns the code into the record."""

    def __init__(self, path: str, *, optional: bool = False, **options: Any) -> None:
        self.path = path
        if optional:
            options |= {"required": False, "allow_null": True}
        super().__init__(**options)

    def get_attribute(self, instance: Any) -> Any:
        return follow(instance, self.path) or None

    def to_internal_value(self, data: Any) -> str:
        if isinstance(data, float):
            raise serializers.ValidationError("Send the code as text: as a number, 100.010 would be 100.01.")
        return super().to_internal_value(data)


class SiteTimeField(serializers.DateTimeField):
    """Reads a time without an offset as naive, for `RecordSerializer` to place; writes it in the site's zone."""

    def get_attribute(self, instance: Any) -> Any:
        value = super().get_attribute(instance)
        return value.astimezone(instance.site.zone) if value and getattr(instance, "site", None) else value

    def enforce_timezone(self, value: datetime) -> datetime:
        return value


class AmountField(serializers.DecimalField):
    """Rounds away the stray digits of floating point, where DRF would refuse them."""

    def validate_precision(self, value: Decimal) -> Decimal:
        if abs(value) > 10**11 - 1:  # Rounding must not add a digit.
            self.fail("max_whole_digits", max_whole_digits=11)
        return value


class FloatField(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool):
            self.fail("invalid")
        return super().to_internal_value(data)


class LooseChoiceField(serializers.ChoiceField):
    """Takes a choice in any case or punctuation."""

    def to_internal_value(self, data: Any) -> Any:
        if data == "" and self.allow_blank:
            return ""
        for choice in self.choices:
            if squash(str(choice)) == squash(str(data)):
                return choice
        named = {"given": data, "choices": ", ".join(self.choices)}
        raise serializers.ValidationError(_("“%(given)s” is not one of %(choices)s.") % named)
