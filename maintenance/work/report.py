"""The form that completes an order."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext, pgettext_lazy

from core.pages.forms import SiteTimeField
from core.text import exact, fold
from core.validators import Between
from maintenance.forms import last_figure
from maintenance.models import FailureCard, OrderPart, Part
from maintenance.models.catalogue import MOST_HOURS
from maintenance.models.orders import Action
from maintenance.selectors.orders import JobSheet
from maintenance.services.completion import Renewal, Report
from maintenance.wording import local_time_at

SPARE_ROWS = 2
MOST_ROWS = 250

_ALL = pgettext_lazy("slots", "all")
_COLUMNS = {"part": _("Part"), "slots": _("Slots"), "action": _("Action")}


class ReportForm(forms.Form):
    """One row for each planned part, then rows in which any part of the machine can be chosen."""

    started_at = SiteTimeField(label=_("Started at"))
    ended_at = SiteTimeField(label=_("Ended at"))
    hours = forms.FloatField(label=_("Hour meter"), required=False, validators=[Between(0, MOST_HOURS)])
    labour_hours = forms.FloatField(
        label=_("Labour hours"),
        required=False,
        validators=[Between(0, MOST_HOURS)],
        help_text=_("Of all hands together."),
    )
    stopped = forms.BooleanField(label=_("The machine was stopped for this work"), required=False)
    findings = forms.CharField(
        label=_("Findings"), required=False, max_length=10_000, widget=forms.Textarea(attrs={"rows": 3})
    )

    def __init__(self, sheet: JobSheet, data: Any) -> None:
        """Where `data` asks for more rows, the form is drawn again with what was typed, and is not checked."""
        self.order = order = sheet.order
        more = data is not None and "more" in data
        super().__init__(None if more else data, initial=data.dict() if more else self._suggested())
        self._explain()
        sent = sum(name.startswith("part-") for name in data or ())
        spare = min(max(sent + SPARE_ROWS * more, SPARE_ROWS), MOST_ROWS)
        self.parts = {str(part.pk): part for part in Part.objects.filter(type=order.machine.type_id)}
        self.planned: list[OrderPart | None] = [*sheet.planned, *[None] * spare]
        self.own_fields = [self[name] for name in self.fields]
        for row, line in enumerate(self.planned):
            self._add_row(row, line)

    def visible_fields(self) -> list[forms.BoundField]:
        """The rows of parts are drawn apart."""
        return self.own_fields

    def rows(self) -> Iterator[dict[str, Any]]:
        for row, line in enumerate(self.planned):
            part = None if line else self[f"part-{row}"]
            yield {"planned": line, "part": part, "slots": self[f"slots-{row}"], "action": self[f"action-{row}"]}

    def clean(self) -> dict[str, Any]:
        self.renewals: list[Renewal] = []
        for row, line in enumerate(self.planned):
            part = line.part if line else self.parts.get(self.cleaned_data.get(f"part-{row}", ""))
            action, text = self.cleaned_data.get(f"action-{row}"), self.cleaned_data.get(f"slots-{row}", "")
            if part and action:
                try:
                    self.renewals += [Renewal(part, slot, action) for slot in _read_slots(text, part)]
                except forms.ValidationError as error:
                    self.add_error(f"slots-{row}", error)
            elif text and not part:
                self.add_error(f"part-{row}", _("Choose the part."))
        return self.cleaned_data

    def report(self) -> Report:
        given = {field.name: self.cleaned_data[field.name] for field in self.own_fields}
        for name in ("started_at", "ended_at"):
            given[name] = given[name].replace(tzinfo=given[name].tzinfo or self.order.site.zone)
        return Report(**given, parts=self.renewals)

    def _suggested(self) -> dict[str, Any]:
        def local(at: datetime) -> datetime:
            return at.astimezone(self.order.site.zone).replace(tzinfo=None)

        now, card = timezone.now(), self.order.card
        down = card is not None and card.effect == FailureCard.Effect.STOPPED and card.restored_at is None
        return {"started_at": local(self.order.started_at or now), "ended_at": local(now), "stopped": down}

    def _explain(self) -> None:
        self.fields["started_at"].help_text = local_time_at(self.order.site)
        self.fields["hours"].help_text = last_figure(self.order.machine)
        if self.order.level:
            self.fields["stopped"].disabled = self.initial["stopped"] = True

    def _add_row(self, row: int, line: OrderPart | None) -> None:
        fields: dict[str, forms.Field] = {}
        if line is None:
            parts = [(pk, f"{part} (×{part.slots})" if part.slots > 1 else part) for pk, part in self.parts.items()]
            fields["part"] = forms.ChoiceField(choices=[("", _("Another part…")), *parts], required=False)
        fields["slots"] = forms.CharField(required=False, max_length=200, initial=line and _planned_slots(line))
        fields["slots"].widget.attrs["placeholder"] = _("Slots")
        actions = [*Action.choices, ("", _("Not renewed"))] if line else Action.choices
        fields["action"] = forms.ChoiceField(choices=actions, required=False, initial=Action.REPLACED)
        for name, field in fields.items():
            field.widget.attrs["aria-label"] = f"{_COLUMNS[name]} {row + 1}"
            self.fields[f"{name}-{row}"] = field


def _planned_slots(line: OrderPart) -> str:
    if line.quantity >= line.part.slots:
        return str(_ALL)
    if line.slot is None:
        return ""
    last = min(line.slot + line.quantity - 1, line.part.slots)
    return f"{line.slot}-{last}" if last > line.slot else str(line.slot)


def _read_slots(text: str, part: Part) -> Sequence[int | None]:
    """`all` or the reader's word for it, or numbers and ranges such as `1, 3-5`. Empty never means all of several."""
    if fold(text) in ("all", fold(str(_ALL))) or (not text and part.slots == 1):
        return [None]
    slots: list[int] = []
    for word in re.split(r"[,;\s]+", re.sub(r"\s*[-–]\s*", "-", text.strip(",; "))):
        match = re.fullmatch(r"(\d+)(?:-(\d+))?", word)
        if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= part.slots:
            message = ngettext(
                "%(part)s has %(count)s slot. Give their numbers, or “all”.",
                "%(part)s has %(count)s slots. Give their numbers, or “all”.",
                part.slots,
            )
            raise forms.ValidationError(message % {"part": part.code, "count": exact(part.slots)})
        slots += range(int(match[1]), int(match[2] or match[1]) + 1)
    return slots
