"""The dashboard's figures as the API and the exports give them."""

from collections.abc import Callable
from functools import cached_property
from operator import attrgetter
from typing import Any

from rest_framework import serializers
from rest_framework.serializers import BooleanField, CharField, DateField, FloatField, IntegerField

from core.api.fields import CodeField
from reports.selectors.attention import Kind

_NUMBERS = {
    "calendar_hours": "TC: the part of the period that the records cover.",
    "effective_hours": "TE: running or ready to run.",
    "planned_stop_hours": "TPR.",
    "failure_stop_hours": "TOA. Overlaps count once, and not at all inside a planned stop.",
    "operating_hours": "By the hour meters.",
    "availability": "TE ÷ TC.",
    "mtbf_hours": "Operating hours ÷ failures.",
    "mttr_hours": "The mean length of the timed repairs.",
    "failure_rate": "λ = 1 ÷ MTBF.",
    "repair_rate": "μ = 1 ÷ MTTR.",
    "inherent_availability": "MTBF ÷ (MTBF + MTTR).",
    "preventive_cost": "Repairs of the cycle and replacements.",
    "corrective_cost": "Parts and labour of failures.",
    "downtime_cost": "Failure stops at the machines' downtime cost.",
    "unpriced_hours": "Failure stops of machines with no downtime cost.",
}
_COUNTS = {"failures": "Standing cards.", "unpriced_records": "Records whose cost is not known."}


class _Figures(serializers.Serializer[Any]):
    # Passes numbers and flags on as they are. A large fleet's dashboard has twenty thousand.

    @cached_property
    def _readers(self) -> dict[str, Callable[[Any], Any]]:
        def converted(field: Any) -> Callable[[Any], Any]:
            return lambda row: None if (value := field.get_attribute(row)) is None else field.to_representation(value)

        plain = FloatField | IntegerField | BooleanField
        return {
            name: attrgetter(str(field.source)) if isinstance(field, plain) else converted(field)
            for name, field in self.fields.items()
        }

    def to_representation(self, instance: Any) -> dict[str, Any]:
        return {name: read(instance) for name, read in self._readers.items()}


class WithSums(_Figures):
    """Adds the figures of an object's `sums`: all of them, or those named in `figures`."""

    figures: tuple[str, ...] = (*_NUMBERS, *_COUNTS)

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {
            name: IntegerField(source=f"sums.{name}", help_text=_COUNTS[name])
            if name in _COUNTS
            else FloatField(source=f"sums.{name}", allow_null=True, help_text=_NUMBERS[name])
            for name in self.figures
        }


class StandingSerializer(WithSums):
    target = FloatField(allow_null=True, help_text="The sites' target availability, weighted by calendar hours.")
    availability_before = FloatField(source="before.availability", allow_null=True)
    simulated = BooleanField()


class GroupStandingSerializer(StandingSerializer):
    code = CodeField("subject.code")
    machines = IntegerField()


class MachineStandingSerializer(StandingSerializer):
    site = CodeField("subject.site.code")
    machine = CodeField("subject.code")
    counted = BooleanField(help_text="False if it is left out of the totals: unread for a year, and idle.")


class DatedSerializer(WithSums):
    def get_fields(self) -> dict[str, Any]:
        ends = {"from": DateField(source="period.start"), "to": DateField(source="period.end", help_text="Exclusive.")}
        return ends | super().get_fields()


class CauseSerializer(WithSums):
    figures = ("failures", "failure_stop_hours", "corrective_cost", "downtime_cost")

    type = CharField(source="subject.type.code", default=None, allow_null=True, help_text="For a part.")
    code = CodeField("subject.code", allow_null=True, help_text="Null for cards that name none, and for the rest.")
    rest = IntegerField(help_text="Above 0 on the last line, which stands for so many smaller causes.")
    share = FloatField()
    cumulative = FloatField()


class ComplianceSerializer(serializers.Serializer[Any]):
    on_time = IntegerField()
    late = IntegerField()
    not_done = IntegerField()
    share = FloatField(allow_null=True)


class StoreSerializer(_Figures):
    site = CodeField("site.code")
    value = FloatField(help_text="On hand × price, today.")
    unpriced = IntegerField()
    fill = FloatField(allow_null=True, help_text="The expected fill with today's stock.")
    under_minimum = IntegerField()
    short = IntegerField(help_text="Items of which the plan needs more than is on hand and on order.")
    surplus = IntegerField()
    dead = IntegerField()
    to_order = IntegerField()
    order_value = FloatField()


class DashboardSerializer(serializers.Serializer[Any]):
    period = DatedSerializer()
    before = DatedSerializer()
    target = FloatField(allow_null=True)
    simulated = BooleanField()
    left_out = IntegerField(help_text="Machines that are unread for a year and show nothing in the period.")
    sites = GroupStandingSerializer(many=True)
    types = GroupStandingSerializer(many=True)
    months = DatedSerializer(many=True)
    years = DatedSerializer(many=True)
    downtime_by_part = CauseSerializer(many=True)
    cost_by_part = CauseSerializer(many=True)
    downtime_by_defect = CauseSerializer(many=True)
    cost_by_defect = CauseSerializer(many=True)
    approved_stops = ComplianceSerializer()
    planned_orders = ComplianceSerializer()
    stores = StoreSerializer(many=True)


class ShareSerializer(WithSums):
    figures = (
        *("failures", "planned_stop_hours", "failure_stop_hours"),
        *("preventive_cost", "corrective_cost", "downtime_cost", "unpriced_records"),
    )

    site = CodeField("machine.site.code")
    machine = CodeField("machine.code")
    day = DateField(help_text="Its first in the period.")
    kind = CharField(help_text="failure, repair or replacement.")
    record = IntegerField(help_text="The id of the card, repair or replacement.")
    part = CodeField("part.code", allow_null=True)
    defect_code = CodeField("defect.code", allow_null=True)
    simulated = BooleanField(source="machine.site.simulated")


class AttentionSerializer(serializers.Serializer[Any]):
    kind = CharField(help_text=f"One of {', '.join(Kind.values)}.")
    site = CodeField("site.code")
    machine = CharField(allow_null=True)
    item = CharField(allow_null=True)
    stake = FloatField(allow_null=True, help_text="The money at stake; null where it is not known.")
    what = CharField()
    reckoning = CharField(help_text="How the stake is reckoned, or why it cannot be.")
    url = CharField(help_text="The page on which one acts.")
    simulated = BooleanField(source="site.simulated")
