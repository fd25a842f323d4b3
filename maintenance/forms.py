import secrets
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.models import Site
from core.pages.forms import RecordForm, date_input
from core.text import exact, moment
from maintenance import meter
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
from maintenance.selectors.entries import logbooks
from maintenance.wording import local_time_at


def new_ref() -> str:
    return f"web-{secrets.token_hex(6)}"


def last_figure(machine: Machine) -> str:
    """The hint under an hour meter's input. Empty if the meter was never read."""
    last = meter.figures(logbooks([machine])[machine.pk])[-1]
    if last.row is None:
        return ""
    return _("Last: %(hours)s h on %(time)s.") % {
        "hours": exact(last.row.meter),
        "time": moment(last.at, machine.site.zone),
    }


class DefectCodeForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = DefectCode
        fields = ["code", "name"]


class MachineTypeForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = MachineType
        fields = ["code", "name", "required_reliability", "mission_hours"]


class PartForm(RecordForm):
    chosen_first = "type"

    class Meta(RecordForm.Meta):
        model = Part
        fields = [
            *("type", "code", "name", "local_name", "parent", "quantity", "drawing", "defect_code", "life_hours"),
            *("item", "elements", "needed", "children_needed", "spares", "planned_cost", "failure_cost"),
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        others = [(part.code, str(part)) for part in self.chosen.parts.exclude(pk=self.instance.pk)]
        self.fields["parent"].widget = forms.Select(choices=[("", _("As the code implies, or none")), *others])
        month = {"hours": HOURS_A_MONTH}
        self.fields["life_hours"].help_text = _("In running hours. A month of running is %(hours)s h.") % month


class CycleLevelForm(RecordForm):
    chosen_first = "type"

    class Meta(RecordForm.Meta):
        model = CycleLevel
        fields = ["type", "level", "interval_hours", "interval_months", "downtime_days", "labour_hours", "cost_percent"]
        help_texts = {"interval_months": _("With both intervals, whichever comes first applies.")}


class MachineForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Machine
        fields = [
            *("site", "type", "code", "name", "in_service", "hours_per_day", "records_from", "retired"),
            *("replacement_value", "downtime_cost_per_hour", "critical", "class_item"),
        ]
        widgets = {name: date_input() for name in ("in_service", "records_from", "retired")}


class EntryForm(RecordForm):
    chosen_first = "machine"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        machine: Machine = self.chosen
        site = self.instance.site = machine.site
        self.narrow("machine", site=site, type=machine.type_id)
        self.fields[self.instance.time_name].help_text = local_time_at(site)
        if "part" in self.fields:
            self.narrow("part", type=machine.type_id)
            self.fields["part"].label_from_instance = _part_label  # type: ignore[attr-defined]
        if self.adding:
            self.initial[self.instance.time_name] = timezone.now().astimezone(site.zone).replace(tzinfo=None)
            self.fields["hours"].help_text = last_figure(machine)
            if "ref" in self.fields:
                # The form carries its own reference, so that sending it twice makes one entry.
                self.initial["ref"] = new_ref()
                self.fields["ref"].widget = forms.HiddenInput()

    def site(self) -> Site:
        site: Site = self.instance.site
        return site


def _part_label(part: Part) -> str:
    indent = "\N{EM SPACE}" * part.depth
    return f"{indent}{part} (×{part.slots})" if part.slots > 1 else f"{indent}{part}"


class ReadingForm(EntryForm):
    class Meta(RecordForm.Meta):
        model = Reading
        fields = ["machine", "read_at", "hours", "new_meter_hours"]


class FailureCardForm(EntryForm):
    class Meta(RecordForm.Meta):
        model = FailureCard
        fields = [
            *("machine", "failed_at", "part", "slot", "hours", "effect", "restored_at", "still_down", "replaced"),
            *("quantity", "defect_code", "cause", "parts_cost", "labour_cost", "note", "ref"),
        ]


class ReplacementForm(EntryForm):
    class Meta(RecordForm.Meta):
        model = Replacement
        fields = ["machine", "replaced_at", "part", "slot", "hours", "ref"]


class RepairForm(EntryForm):
    class Meta(RecordForm.Meta):
        model = Repair
        fields = ["machine", "level", "started_at", "ended_at", "hours"]
