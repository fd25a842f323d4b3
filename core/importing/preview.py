"""Rows as they were understood, in the reader's own spelling, so that a misread date or number shows."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import FieldDoesNotExist

from core.models import Record
from core.pages.records import in_words, label_of, zone_of


def values_in_words(record: Record, data: Mapping[str, Any]) -> dict[str, str]:
    shown = {}
    for name, given in data.items():
        try:
            field: Any = record._meta.get_field(name)
        except FieldDoesNotExist:
            shown[name] = str(given or "")
        else:
            value = getattr(record, name)
            shown[name] = str(value.code) if hasattr(value, "code") else in_words(field, value, zone_of(record))[:120]
    return shown


def changes_in_words(record: Record, differences: Sequence[tuple[Any, Any]]) -> list[str]:
    """`differences` holds each field that changes, with its new value as stored."""
    return [
        f"{label_of(field)}: {_words(record, field, record.as_loaded[field.attname])} → {_words(record, field, new)}"
        for field, new in differences
        if field.editable
    ]


def _words(record: Record, field: Any, stored: Any) -> str:
    value = field.related_model._default_manager.filter(pk=stored).first() if field.is_relation else stored
    return in_words(field, value, zone_of(record))[:120]
