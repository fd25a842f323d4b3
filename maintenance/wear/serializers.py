from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api.fields import CodeField
from core.api.serializers import RecordSerializer
from core.text import fold
from maintenance.models import MachineType, Part, WearLimit, WearMeasurement
from maintenance.serializers import EntrySerializer, entry_fields


class WearLimitSerializer(RecordSerializer):
    type = CodeField("part.type.code")
    part = CodeField("part.code")

    class Meta:
        model = WearLimit
        fields = ["id", "type", "part", "measure", "unit", "new_value", "limit_value"]

    def resolve(self, values: dict[str, Any]) -> None:
        stored: Any = self.instance
        if values.keys() & {"type", "part"}:
            of_type = self.find(MachineType, "type", values.pop("type", None) or stored.part.type.code)
            values["part"] = self.find(Part, "part", values.get("part") or stored.part.code, type=of_type)


class WearMeasurementSerializer(EntrySerializer):
    part = CodeField("limit.part.code")
    measure = CodeField("limit.measure", optional=True, help_text="May be left out if the part has only one limit.")
    unit = CodeField("limit.unit", read_only=True)
    slot = serializers.IntegerField(
        required=False, allow_null=True, help_text="From 1. May be left out if only one is fitted."
    )

    class Meta:
        model = WearMeasurement
        fields = entry_fields("part", "measure", "slot", "measured_at", "value", "unit", "hours", "note")

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        stored: Any = self.instance
        if values.keys() & {"part", "measure"}:
            part = values.pop("part", None) or stored.limit.part
            kept = stored.limit.measure if stored and stored.limit.part == part else None
            values["limit"] = self._limit(part, values.pop("measure", None) or kept)
        if values.get("slot", stored and stored.slot) is None:
            part = self.current(values, "limit").part
            if part.slots > 1:
                message = _("Say which of the %(count)s was measured.") % {"count": part.slots}
                raise serializers.ValidationError({"slot": [message]})
            values["slot"] = 1

    def _limit(self, part: Part, measure: str | None) -> WearLimit:
        if (WearLimit, part.pk) not in self._found:
            self._found[WearLimit, part.pk] = list(part.wear_limits.all())
        limits: list[WearLimit] = self._found[WearLimit, part.pk]
        if not limits:
            raise serializers.ValidationError({"part": [_("%(part)s has no wear limit yet.") % {"part": part.code}]})
        alike = [limit for limit in limits if not measure or fold(limit.measure) == fold(measure)]
        named = [limit for limit in alike if limit.measure == measure] or alike
        if len(named) != 1:
            known = ", ".join(f"“{limit.measure}”" for limit in limits)
            message = _("Name what was measured on %(part)s: %(known)s.") % {"part": part.code, "known": known}
            raise serializers.ValidationError({"measure": [message]})
        return named[0]
