"""The serializer is a record's one outside form: the API's object, and the columns of imports and exports."""

from collections.abc import Mapping
from datetime import datetime
from functools import cached_property
from typing import Any

from django.db import models
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.fields import SkipField
from rest_framework.validators import UniqueValidator

from core.api.fields import AmountField, CodeField, FloatField, LooseChoiceField, SiteTimeField
from core.models import Record, Site, User
from core.scoping import M, visible


class ResultSerializer(serializers.ModelSerializer[Any]):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        models.DateTimeField: SiteTimeField,
        models.DecimalField: AmountField,
        models.FloatField: FloatField,
    }
    serializer_choice_field = LooseChoiceField


class _LookedOver(dict[str, Any]):
    __slots__ = ("checked",)
    checked: dict[str, Any]


class RecordSerializer(ResultSerializer):
    """Turns outside input into field values. It saves nothing and leaves the rules to the services.

    Null or an empty text means the field's default. The context holds the `user` whose sites the codes are sought in.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._found: dict[Any, Any] = {}

    @property
    def user(self) -> User:
        user: User = self.context["user"]
        return user

    @cached_property
    def _writable(self) -> dict[str, Any]:
        return {name: field for name, field in self.fields.items() if not field.read_only}

    @cached_property
    def _names(self) -> frozenset[str]:
        return frozenset(self.fields)

    def get_validators(self) -> list[Any]:
        return []

    def get_uniqueness_extra_kwargs(self, *args: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return {}, {}

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        field_class, options = super().build_standard_field(field_name, model_field)
        options["validators"] = [v for v in options.get("validators", []) if not isinstance(v, UniqueValidator)]
        return field_class, options

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        if not isinstance(data, Mapping):
            raise serializers.ValidationError({"non_field_errors": ["Send one JSON object."]})
        if not data.keys() <= self._names:
            unknown = [name for name in data if name not in self._names]
            raise serializers.ValidationError({name: ["There is no such field."] for name in unknown})
        values = dict(data.checked) if isinstance(data, _LookedOver) else self._checked(data)
        self.resolve(values)
        site = values.get("site") or getattr(self.instance, "site", None)
        for name, value in values.items():
            if isinstance(value, datetime) and value.tzinfo is None and site:
                values[name] = datetime.combine(value, value.time(), site.zone)
        return values

    def looked_over(self, data: dict[str, Any]) -> dict[str, Any]:
        """The same data, with all of `to_internal_value` done for it that needs no database."""
        found = _LookedOver(data)
        try:
            found.checked = self._checked(data)
        except serializers.ValidationError:
            return data
        return found

    def _checked(self, data: Mapping[str, Any]) -> dict[str, Any]:
        """Each field by itself. DRF's own loop also serves forms, hooks and nesting, and takes twice as long."""
        values: dict[str, Any] = {}
        errors = {}
        for name, field in self._writable.items():
            given = data.get(name, serializers.empty)
            try:
                is_left_empty = not field.required and (given is None or given == "")
                values[name] = self._defaults[name] if is_left_empty else field.run_validation(given)
            except serializers.ValidationError as error:
                errors[name] = error.detail
            except SkipField:
                continue
        if errors:
            raise serializers.ValidationError(errors)
        return values

    def resolve(self, values: dict[str, Any]) -> None:
        """Replace each code in `values` with its record."""
        if values.get("site"):
            values["site"] = self.find(Site, "site", values["site"])

    def current(self, values: dict[str, Any], name: str) -> Any:
        """A value as sent or, in a partial update that leaves it out, as stored."""
        return values[name] if name in values else getattr(self.instance, name)

    def find(self, model: type[M], field: str, code: str, **owner: Record) -> M:
        key = (model, field, code, *[record.pk for record in owner.values()])
        if key not in self._found:
            if codes := self.context.get("codes"):
                self._found[key] = codes.record(model, field, code, owner)
            else:
                self._found[key] = visible(model, self.user).filter(code=code, **owner).first()
            for name, record in owner.items() if self._found[key] else ():
                setattr(self._found[key], name, record)
        found: M | None = self._found[key]
        if found is None:
            named = {"noun": model._meta.verbose_name, "code": code}
            named["owner"] = ", ".join(f"{one._meta.verbose_name} {one.code}" for one in owner.values())  # type: ignore[attr-defined]
            message = (
                _("There is no %(noun)s “%(code)s” for %(owner)s.") if owner else _("There is no %(noun)s “%(code)s”.")
            )
            raise serializers.ValidationError({field: [message % named]})
        return found

    def as_meant(self, model: type[M], field: str, code: str, **owner: Record) -> str:
        """The code that a file meant, where a spreadsheet has taken it for a number."""
        codes = self.context.get("codes")
        return str(codes.as_meant(model, field, code, owner)) if codes else code

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        model: Any = self.Meta.model
        stored = {field.name: field.get_default() for field in model._meta.concrete_fields}
        return {name: None if isinstance(one, CodeField) else stored.get(name) for name, one in self._writable.items()}


class AtSite(serializers.Serializer[Any]):
    """The fields that say which site an object belongs to."""

    site = CodeField("site.code")
    simulated = serializers.BooleanField(source="site.simulated", read_only=True)


class Stale(serializers.Serializer[Any]):
    stale = serializers.BooleanField(read_only=True, help_text="A recompute of this result is waiting.")
