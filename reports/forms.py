"""The questions that the pages and the REST routes share."""

from datetime import date, datetime
from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core import text
from core.models import User
from core.pages.forms import date_input
from core.pages.picking import LongSelect
from core.validators import believable_year
from maintenance.work.filters import TIMELINESS
from reports.periods import DAY, Period, first_of_month
from reports.selectors.attention import Kind
from reports.selectors.scope import Scope

MONTHS_OFFERED = 60


def _day_field(label: StrOrPromise) -> forms.DateField:
    return forms.DateField(label=label, required=False, widget=date_input(), validators=[believable_year])


def _id_field() -> forms.IntegerField:
    return forms.IntegerField(required=False, min_value=0, max_value=2**62, widget=forms.HiddenInput)


class IdsField(forms.CharField):
    widget = forms.HiddenInput
    default_validators = [RegexValidator(r"\A[0-9]{1,18}(,[0-9]{1,18}){0,99}\Z")]

    def clean(self, value: Any) -> list[int]:
        return [int(pk) for pk in super().clean(value).split(",") if pk]


class SiteForm(forms.Form):
    site = forms.ChoiceField(
        label=_("Site"),
        required=False,
        widget=LongSelect,
        error_messages={"invalid_choice": _("You have no such site.")},
    )

    def __init__(self, data: Any, *, user: User, now: datetime) -> None:
        super().__init__(data)
        self.everything = Scope(user, now)
        self.offer("site", [("", _("All sites")), *((site.code, str(site)) for site in self.everything.all_sites)])

    def offer(self, name: str, choices: list[tuple[str, StrOrPromise]]) -> None:
        field: Any = self.fields[name]
        field.choices = choices

    def scope(self) -> Scope:
        codes: dict[str, Any] = {name: self.cleaned_data.get(name, "") for name in ("site", "type", "machine")}
        return Scope(self.everything.user, self.everything.now, **codes) if any(codes.values()) else self.everything


class AttentionForm(SiteForm):
    kind = forms.ChoiceField(required=False, choices=Kind.choices, widget=forms.HiddenInput)


class MonthForm(SiteForm):
    month = forms.RegexField(
        r"\A(19|20|21)[0-9]{2}-(0[1-9]|1[0-2])\Z", label=_("Month"), required=False, widget=forms.Select
    )

    def __init__(self, data: Any, *, user: User, now: datetime) -> None:
        super().__init__(data, user=user, now=now)
        today = self.everything.today
        self._last_month = first_of_month(today, -1)
        self.initial["month"] = f"{self._last_month:%Y-%m}"
        months = (first_of_month(today, -back) for back in range(MONTHS_OFFERED))
        self.fields["month"].widget.choices = [(f"{month:%Y-%m}", text.month(month)) for month in months]

    def clean_month(self) -> date:
        month = self.cleaned_data["month"]
        first = date.fromisoformat(f"{month}-01") if month else self._last_month
        if first > self.everything.today:
            raise forms.ValidationError(_("This is in the future."))
        return first


class PeriodForm(SiteForm):
    """With no dates, this month and the eleven before it."""

    type = forms.ChoiceField(label=_("Type"), required=False, widget=LongSelect)
    machine = forms.CharField(label=_("Machine"), required=False, max_length=40)

    def __init__(self, data: Any, *, user: User, now: datetime) -> None:
        super().__init__(data, user=user, now=now)
        self.offer("type", [("", _("All")), *((of.code, str(of)) for of in self.everything.all_types.values())])
        self.fields |= {"from": _day_field(_("From")), "to": _day_field(_("Before"))}

    def clean(self) -> dict[str, Any]:
        start, end = self.cleaned_data.get("from"), self.cleaned_data.get("to")
        if start and start > self.everything.today:
            self.add_error("from", _("This is in the future."))
        elif start and end and end <= start:
            self.add_error("to", _("This must be later than the first day."))
        return self.cleaned_data

    def period(self) -> Period:
        start, end, today = self.cleaned_data["from"], self.cleaned_data["to"], self.everything.today
        if start is None:
            last = min(end - DAY, today) if end else today
            year = Period.months_to(last, 12)
            return Period(year.start, min(year.end, end or year.end))
        return Period(start, end or (first_of_month(today, 1) if start.day == 1 else today + DAY))


class MachinesForm(PeriodForm):
    by = forms.ChoiceField(required=False, choices=[("site", ""), ("type", "")], widget=forms.HiddenInput)


class CostsForm(PeriodForm):
    by = forms.ChoiceField(required=False, choices=[("downtime", ""), ("cost", "")], widget=forms.HiddenInput)


class RecordsForm(PeriodForm):
    show = forms.ChoiceField(
        label=_("Show"),
        required=False,
        choices=[
            *(("", _("All")), ("failures", _("Failures")), ("stops", _("All stops"))),
            *(("planned-stops", _("Planned stops")), ("preventive", _("Preventive work"))),
            ("unpriced", _("No known cost")),
        ],
    )
    part = _id_field()
    defect = _id_field()
    not_part = IdsField(required=False)
    not_defect = IdsField(required=False)

    def choice(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in ("show", "part", "defect", "not_part", "not_defect")}


class StopsForm(PeriodForm):
    timeliness = forms.ChoiceField(label=_("Timeliness"), required=False, choices=[("", _("All")), *TIMELINESS.items()])
