from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api.fields import CodeField, FloatField
from core.api.serializers import AtSite, RecordSerializer
from core.validators import Between
from maintenance.models import (
    CycleLevel,
    DefectCode,
    FailureCard,
    Machine,
    MachineType,
    Part,
    Reading,
    Repair,
    Replacement,
)
from maintenance.models.catalogue import HOURS_A_MONTH
from maintenance.services.catalogue import ensure_type
from maintenance.wear.classes import WearClass


class DefectCodeSerializer(RecordSerializer):
    class Meta:
        model = DefectCode
        fields = ["id", "code", "name"]


class MachineTypeSerializer(RecordSerializer):
    class Meta:
        model = MachineType
        fields = ["id", "code", "name", "required_reliability", "mission_hours"]


class _OfType(RecordSerializer):
    type = CodeField("type.code", max_length=40, help_text="Created if it does not exist.")
    type_name = CodeField("type.name", optional=True, max_length=200)

    def resolve(self, values: dict[str, Any]) -> None:
        name = values.pop("type_name", None) or ""
        if "type" in values:
            key = (MachineType, values["type"], name)
            if key not in self._found:
                self._found[key] = ensure_type(code=values["type"], name=name, by=self.user)
            values["type"] = self._found[key]


def _find_defect_code(serializer: RecordSerializer, values: dict[str, Any]) -> None:
    if values.get("defect_code"):
        values["defect_code"] = serializer.find(DefectCode, "defect_code", values["defect_code"])


class PartSerializer(_OfType):
    parent = CodeField("assembly.code", optional=True, max_length=40)  # type: ignore[assignment]
    defect_code = CodeField("defect_code.code", optional=True)
    life_months = FloatField(
        write_only=True,
        required=False,
        allow_null=True,
        validators=[Between(0.01, 10_000)],
        help_text=f"In place of life_hours: {HOURS_A_MONTH} h each.",
    )
    wear_class = serializers.ChoiceField(WearClass.choices, read_only=True, allow_null=True)

    class Meta:
        model = Part
        fields = [
            *("id", "type", "type_name", "code", "name", "local_name", "parent", "drawing", "defect_code"),
            *("quantity", "slots", "life_hours", "life_months", "item", "elements"),
            *("needed", "children_needed", "spares", "planned_cost", "failure_cost", "wear_class"),
        ]

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        _find_defect_code(self, values)
        if "parent" in values:
            values["parent"] = self.as_meant(Part, "parent", values["parent"] or "", type=self.current(values, "type"))
        if "life_months" in values:
            months, hours = values.pop("life_months"), values.get("life_hours")
            if months and hours and abs(months * HOURS_A_MONTH - hours) > 1:
                raise serializers.ValidationError(
                    {"life_months": [_("This disagrees with life_hours. Give one of them.")]}
                )
            values["life_hours"] = hours or (months and round(months * HOURS_A_MONTH, 6))


class CycleLevelSerializer(_OfType):
    class Meta:
        model = CycleLevel
        fields = [
            *("id", "type", "type_name", "level", "interval_hours", "interval_months"),
            *("downtime_days", "labour_hours", "cost_percent"),
        ]


class MachineSerializer(AtSite, RecordSerializer):
    type = CodeField("type.code")

    class Meta:
        model = Machine
        fields = [
            *("id", "site", "code", "name", "type", "in_service", "hours_per_day", "records_from", "retired"),
            *("replacement_value", "downtime_cost_per_hour", "critical", "class_item", "simulated"),
        ]

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if "type" in values:
            values["type"] = self.find(MachineType, "type", values["type"])


class EntrySerializer(AtSite, RecordSerializer):
    machine = CodeField("machine.code")

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        if "machine" in values:
            values["machine"] = self.find(Machine, "machine", values["machine"], site=self.current(values, "site"))
        if values.get("part"):
            values["part"] = self.find(
                Part, "part", values["part"], type=self._type_of(self.current(values, "machine"))
            )

    def _type_of(self, machine: Machine) -> MachineType:
        """Read once for all its sisters."""
        if (key := (MachineType, machine.type_id)) not in self._found:
            self._found[key] = machine.type
        found: MachineType = self._found[key]
        return found


def entry_fields(*own: str) -> list[str]:
    return ["id", "site", "machine", *own, "simulated", "voided_at", "void_reason"]


class ReadingSerializer(EntrySerializer):
    class Meta:
        model = Reading
        fields = entry_fields("read_at", "hours", "new_meter_hours")


class FailureCardSerializer(EntrySerializer):
    part = CodeField("part.code", optional=True)
    defect_code = CodeField("defect_code.code", optional=True)

    class Meta:
        model = FailureCard
        fields = entry_fields(
            *("failed_at", "ref", "part", "slot", "quantity", "hours", "restored_at", "still_down", "effect"),
            *("replaced", "defect_code", "cause", "parts_cost", "labour_cost", "note"),
        )

    def resolve(self, values: dict[str, Any]) -> None:
        super().resolve(values)
        _find_defect_code(self, values)


class ReplacementSerializer(EntrySerializer):
    part = CodeField("part.code")

    class Meta:
        model = Replacement
        fields = entry_fields("part", "replaced_at", "ref", "slot", "hours")


class RepairSerializer(EntrySerializer):
    class Meta:
        model = Repair
        fields = entry_fields("level", "started_at", "ended_at", "hours")
