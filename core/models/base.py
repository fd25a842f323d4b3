"""What every record that people keep has in common."""

import hashlib
from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from functools import cache
from operator import itemgetter
from types import MappingProxyType
from typing import Any, ClassVar, Self

from django.db import models
from django.db.models.base import ModelState
from django.urls import reverse
from django_stubs_ext import StrOrPromise
from simple_history.models import HistoricalRecords

from core.roles import Right
from core.validators import Between, believable_year


def time_field(label: StrOrPromise, **options: Any) -> Any:
    return models.DateTimeField(label, validators=[believable_year], **options)


def amount_field(label: StrOrPromise, *, above_zero: bool = False, **options: Any) -> Any:
    """Money or a quantity: an exact decimal, with no more digits than SQLite keeps."""
    limits = Between(0, 10_000_000_000, above=above_zero)
    return models.DecimalField(label, max_digits=15, decimal_places=4, validators=[limits], **options)


def history(*derived: str) -> Any:
    """The audit trail of a record, less the fields that Remont works out itself."""
    # History is only ever looked up by its record, so other indexes would only slow down writing.
    unindexed = ["site", "machine", "part", "defect_code", "item", "limit", "type"]
    return HistoricalRecords(excluded_fields=["search_text", *derived], no_db_index=unindexed)


class Record(models.Model):
    """Something that a person enters. It is written only through `core.services.records.store`."""

    site_path: ClassVar[str | None]
    write_right: ClassVar[Right]
    # The fields that tell one record from another. A record with one of them blank has no identity.
    key: ClassVar[tuple[str, ...]] = ()
    # Fields that other records rest on, and that therefore never change.
    fixed: ClassVar[tuple[str, ...]] = ()
    searched: ClassVar[tuple[str, ...]] = ()

    search_text = models.TextField(editable=False, default="")

    # The row as it was read, by column. Empty for a new record.
    as_loaded: Mapping[str, Any] = MappingProxyType({})

    class Meta:
        abstract = True

    def get_absolute_url(self) -> str:
        return reverse(f"{self._meta.model_name}-detail", args=[self.pk])

    @property
    def full_name(self) -> str:
        """Tells it from every other of its kind."""
        return str(self)

    @classmethod
    def from_db(cls, db: str | None, field_names: Collection[str], values: Collection[Any], **more: Any) -> Self:
        record = super().from_db(db, field_names, values, **more)
        record.as_loaded = dict(zip(field_names, values, strict=True))
        return record

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Self:
        """As `cls(**values)`, in a fraction of the time."""
        record = cls.__new__(cls)
        own, state = record.__dict__, ModelState()
        own.update(cls._blank(), _state=state)
        for name, value in values.items():
            if name in own:
                own[name] = value
            elif isinstance(value, Record) and (column := f"{name}_id") in own:
                own[column], state.fields_cache[name] = value.pk, value
            else:
                setattr(record, name, value)
        return record

    @classmethod
    @cache
    def _blank(cls) -> Mapping[str, Any]:
        return {field.attname: field.get_default() for field in cls._meta.concrete_fields}

    @classmethod
    @cache
    def entered_fields(cls) -> Sequence["models.Field[Any, Any]"]:
        return [field for field in cls._meta.concrete_fields if field.editable and not field.primary_key]

    @classmethod
    @cache
    def _defaults(cls) -> Sequence[tuple[str, str, Any]]:
        return sorted((field.name, field.attname, field.get_default()) for field in cls.entered_fields())

    def changed_fields(self) -> list["models.Field[Any, Any]"]:
        """What differs from the row as it was read."""
        return [
            field
            for field in self._meta.concrete_fields
            if _plain(getattr(self, field.attname)) != _plain(self.as_loaded[field.attname])
        ]

    def values_of(self, names: Sequence[str]) -> tuple[Any, ...]:
        return self.reader_of(*names)(self.__dict__)

    @classmethod
    @cache
    def reader_of(cls, *names: str) -> Callable[[Mapping[str, Any]], tuple[Any, ...]]:
        """Gives `values_of` from a record's `vars`."""
        fields = [cls._meta.get_field(name) for name in names]
        if len(names) > 1 and not any(isinstance(one, models.DateTimeField | models.DecimalField) for one in fields):
            return itemgetter(*names)
        return lambda values: tuple([_plain(values[name]) for name in names])

    def identity(self) -> tuple[Any, ...] | None:
        values = self.values_of(self.key)
        return values if values and "" not in values else None

    def fingerprint(self) -> str:
        """A digest of the content. Defaults are left out, so that a field added later changes no digest."""
        values = self.__dict__
        content = [
            (name, str(_plain(value)))
            for name, attname, default in self._defaults()
            if (value := values[attname]) is not default and (default is None or value != default)
        ]
        return hashlib.blake2b(repr(content).encode(), digest_size=12).hexdigest()


class Entry(Record):
    """A record of something that happened. It is corrected or voided, never deleted."""

    # Where and when it happened: how an entry with no identity is found again.
    occasion: ClassVar[tuple[str, ...]]

    voided_at = models.DateTimeField(null=True, editable=False)
    void_reason = models.CharField(max_length=200, editable=False, default="")
    # The fingerprint as it was sent. Sending the same again then undoes no correction and revives nothing voided.
    arrived_as = models.CharField(max_length=24, editable=False, default="", db_index=True)

    class Meta:
        abstract = True

    def identity(self) -> tuple[Any, ...] | None:
        """A voided entry gives up its place, but the sender's own reference stays taken."""
        return None if self.voided_at and self.key == self.occasion else super().identity()


def _plain(value: Any) -> Any:
    """One spelling for equal values. Python calls a time in the repeated hour unequal to itself in UTC."""
    if isinstance(value, datetime):
        return value.astimezone(UTC)
    return value.normalize() if isinstance(value, Decimal) else value
