"""The forms of checklists, routines, and an order's steps up to its completion."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.pages.forms import RecordForm, date_input
from core.validators import believable_year
from maintenance.forms import new_ref
from maintenance.models import Operation, OrderOperation, Routine, WorkOrder
from maintenance.models.routines import MARKS
from maintenance.services.steps import Tick, hands_at


class OperationForm(RecordForm):
    chosen_first = "type"

    class Meta(RecordForm.Meta):
        model = Operation
        fields = ["type", "number", "assembly", "text", *MARKS]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.narrow("assembly", type=self.chosen)
        if self.adding:
            last = Operation.objects.filter(type=self.chosen).last()
            self.initial["number"] = last.number + 10 if last else 10


class RoutineForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Routine
        fields = [
            *("type", "code", "name", "interval_days", "interval_months", "interval_hours", "counted_from"),
            *("checklist", "active", "instructions"),
        ]
        widgets = {"counted_from": date_input()}
        help_texts = {"interval_hours": _("With several intervals, whichever comes first applies.")}


class OrderForm(RecordForm):
    chosen_first = "machine"

    class Meta(RecordForm.Meta):
        model = WorkOrder
        fields = ["machine", "title", "due", "level", "instructions", "ref"]
        widgets = {"due": date_input(), "ref": forms.HiddenInput}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        site = self.instance.site = self.chosen.site
        self.narrow("machine", site=site)
        if self.adding:
            # The form carries its own reference, so that sending it twice opens one order.
            self.initial.update(ref=new_ref(), due=site.date_at(timezone.now()))
        else:
            self.fields["due"].disabled, self.fields["due"].help_text = True, _("To move it, postpone the order.")


class StepForm(forms.Form):
    """Its cleaned data are the arguments of a step. A step that asks nothing uses it as it is."""

    def __init__(self, order: WorkOrder, data: Any) -> None:
        super().__init__(data)


class AssignForm(StepForm):
    def __init__(self, order: WorkOrder, data: Any) -> None:
        super().__init__(order, data)
        people = [
            (person.username, f"{person.username} ({person.get_role_display()})") for person in hands_at(order.site)
        ]
        self.fields["assignee"] = forms.ChoiceField(
            label=_("Assign to"),
            choices=[("", _("Nobody")), *people],
            required=False,
            initial=str(order.assignee or ""),
        )


class PostponeForm(StepForm):
    due = forms.DateField(label=_("New due date"), widget=date_input(), validators=[believable_year])
    reason = forms.CharField(label=_("Reason"), max_length=200)


class CancelForm(StepForm):
    reason = forms.CharField(
        label=_("Reason"), max_length=200, help_text=_("The order stays on file with this reason, and can be reopened.")
    )


class ChecklistForm(forms.Form):
    """Sends what it was drawn with too, so that two people at one checklist do not undo each other's ticks."""

    def __init__(self, operations: Sequence[OrderOperation], data: Any) -> None:
        super().__init__(data)
        self.operations = operations
        for line in operations:
            options: dict[str, Any] = {"required": False, "show_hidden_initial": True}
            self.fields[f"done-{line.number}"] = forms.BooleanField(label=line.text, initial=line.done, **options)
            label = _("Finding %(number)s") % {"number": line.number}
            finding = forms.CharField(label=label, max_length=500, initial=line.finding, **options)
            finding.widget.attrs |= {"placeholder": _("Finding"), "aria-label": finding.label}
            self.fields[f"finding-{line.number}"] = finding

    def lines(self) -> Iterator[dict[str, Any]]:
        for line in self.operations:
            done, finding = self[f"done-{line.number}"], self[f"finding-{line.number}"]
            drawn_with = done.as_hidden(only_initial=True) + finding.as_hidden(only_initial=True)
            yield {"operation": line, "done": done, "finding": finding, "drawn_with": drawn_with}

    def ticks(self) -> list[Tick]:
        changed = {name: self.cleaned_data[name] for name in self.changed_data}
        return [
            Tick(line.number, changed.get(f"done-{line.number}"), changed.get(f"finding-{line.number}"))
            for line in self.operations
        ]
