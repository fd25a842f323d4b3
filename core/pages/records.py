"""A record's fields and its history, in words."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, tzinfo
from decimal import Decimal
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core import text
from core.language import retell
from core.models import Record

REVISIONS_SHOWN = 30
# Fields that Remont may have filled in itself. Codes and names are never retold, even if they match a message.
_RETOLD = ("note", "reason", "title", "unit")


@dataclass(frozen=True)
class Fact:
    label: str
    value: str
    link: Record | None = None


@dataclass(frozen=True)
class Revision:
    when: str
    who: str
    changes: list[str]


def facts(record: Record) -> list[Fact]:
    """The fields that are filled in."""
    values = [(field, getattr(record, field.name)) for field in _tracked(record)]
    return [
        Fact(label_of(field), in_words(field, value, zone_of(record)), value if isinstance(value, Record) else None)
        for field, value in values
        if value not in (None, "")
    ]


def revisions(record: Record) -> list[Revision]:
    """Newest first."""
    trail = list(record.history.select_related("history_user")[: REVISIONS_SHOWN + 1])  # type: ignore[attr-defined]
    return revisions_in(record, trail)[:REVISIONS_SHOWN]


def revisions_in(record: Record, trail: list[Any]) -> list[Revision]:
    """From the record's versions, newest first."""
    zone = zone_of(record)
    return [
        Revision(
            text.moment(new.history_date, zone),
            author(new.history_user),
            _changes(record, old, new, zone) if old else [_("Entered.") if new.history_type == "+" else _("Changed.")],
        )
        for new, old in zip(trail, [*trail[1:], None], strict=False)
    ]


def author(user: object) -> str:
    return str(user or _("command line"))


def _changes(record: Record, old: Any, new: Any, zone: tzinfo) -> list[str]:
    if getattr(new, "voided_at", None):
        return [_("Voided: %(reason)s") % {"reason": retell(new.void_reason)}]
    return [
        f"{label_of(field)}: " + " → ".join(in_words(field, _value(version, field), zone) for version in (old, new))
        for field in _tracked(record)
        if getattr(old, field.attname) != getattr(new, field.attname)
    ]


def _tracked(record: Any) -> list["models.Field[Any, Any]"]:
    """Bulk data that the history leaves out is not shown either."""
    version = record.history.model
    return [field for field in record.entered_fields() if hasattr(version, field.attname)]


def zone_of(record: Any) -> tzinfo:
    zone: tzinfo = getattr(getattr(record, "site", record), "zone", UTC)
    return zone


def label_of(field: "models.Field[Any, Any]") -> str:
    return str(capfirst(field.verbose_name))


def in_words(field: "models.Field[Any, Any]", value: Any, zone: tzinfo) -> str:
    if value in (None, ""):
        return text.MISSING
    if field.choices:
        return str(dict(field.flatchoices).get(value, value))
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, datetime):
        return text.moment(value, zone)
    if isinstance(value, date):
        return text.day(value)
    if isinstance(value, float | Decimal):
        return text.exact(value, 4)
    return retell(str(value)) if field.name.endswith(_RETOLD) else str(value)


def _value(version: Any, field: "models.Field[Any, Any]") -> Any:
    try:
        return getattr(version, field.name)
    except ObjectDoesNotExist:
        return _("(deleted)")
