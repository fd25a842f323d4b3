"""Forms collect and convert. The rules are the services'."""

from collections.abc import Sequence
from datetime import datetime, time
from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.db import models
from django.forms.models import construct_instance
from django.utils.dateparse import parse_datetime
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise
from rest_framework import serializers

from core.errors import Refused
from core.models import Site, User
from core.pages.records import in_words, zone_of
from core.scoping import visible
from core.validators import believable_year


class SiteTimeField(forms.Field):
    """A wall-clock time, which `RecordForm` places in the site's zone."""

    widget = forms.DateTimeInput(format="%Y-%m-%dT%H:%M", attrs={"type": "datetime-local"})

    def to_python(self, value: Any) -> datetime | None:
        if value in self.empty_values:
            return None
        try:
            parsed = parse_datetime(value.strip())
        except ValueError:
            parsed = None
        if parsed is None:
            raise forms.ValidationError(_("Enter a date and time, such as 2025-03-31 14:30."))
        believable_year(parsed)
        return parsed


def date_input() -> forms.DateInput:
    return forms.DateInput(format="%Y-%m-%d", attrs={"type": "date"})


def _form_field(field: "models.Field[Any, Any]", **options: Any) -> forms.Field | None:
    if isinstance(field, models.DateTimeField):
        return models.Field.formfield(field, form_class=SiteTimeField, **options)
    if isinstance(field, models.TextField):
        options.setdefault("widget", forms.Textarea(attrs={"rows": 3}))
    return field.formfield(**options)


class RecordForm(forms.ModelForm[Any]):
    """Every picker passes through site scoping, and every time is the site's."""

    # The picker that must be answered before the rest of the form can be drawn.
    chosen_first: ClassVar[str] = ""

    class Meta:
        formfield_callback = staticmethod(_form_field)

    def __init__(self, *args: Any, user: User, chosen: Any = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user
        self.adding = self.instance.pk is None
        self.chosen: Any = chosen or (getattr(self.instance, self.chosen_first) if self.chosen_first else None)
        if chosen:
            self.initial[self.chosen_first] = chosen.pk
        for name, field in self.fields.items():
            if (name == self.chosen_first) if self.adding else (name in self.instance.fixed):
                field.disabled = True
            if isinstance(field, forms.ModelChoiceField) and field.queryset is not None:
                rows = visible(field.queryset.model, user).select_related(*_shown_with(field.queryset.model))
                field.queryset = rows.filter(pk=self.initial.get(name)) if field.disabled else rows
            value = self.initial.get(name)
            if isinstance(value, datetime):
                self.initial[name] = value.astimezone(self.instance.site.zone).replace(tzinfo=None)
            elif isinstance(value, Decimal | float):
                self.initial[name] = f"{Decimal(str(value)).normalize():f}"
        if not self.adding:
            self._version = str(self.instance.history.values_list("history_id", flat=True).first())
            self.fields["version"] = forms.CharField(required=False, widget=forms.HiddenInput, initial=self._version)

    def narrow(self, name: str, **conditions: Any) -> None:
        field: Any = self.fields[name]
        field.queryset = field.queryset.filter(**conditions)

    def site(self) -> Site | None:
        return self.cleaned_data.get("site")

    def clean(self) -> dict[str, Any]:
        site = self.site()
        for name, value in self.cleaned_data.items():
            if isinstance(value, datetime) and value.tzinfo is None and site:
                stored = None if self.adding else getattr(self.instance, name)
                # The input shows no seconds and no offset, so an untouched time keeps what was stored.
                untouched = stored and self._as_shown(name) == value
                self.cleaned_data[name] = stored if untouched else value.replace(tzinfo=site.zone)
        return self.cleaned_data

    def _as_shown(self, name: str) -> datetime:
        shown: datetime = self.initial[name].replace(second=0, microsecond=0)
        date_only = isinstance(self.fields[name].widget, forms.DateInput)
        return datetime.combine(shown, time.min) if date_only else shown

    def _post_clean(self) -> None:
        """Fill in the record, but leave its validation to the service."""
        if not self.errors:
            construct_instance(self, self.instance, self._meta.fields)
            if not self.adding and self.cleaned_data["version"] not in ("", self._version):
                self._tell_of_other_edit()

    def _tell_of_other_edit(self) -> None:
        """Say what is stored now wherever this form would change it. Sent again, the form then goes through."""
        stored = type(self.instance)._default_manager.get(pk=self.instance.pk)
        if differing := [field for field in self.instance.changed_fields() if field.name in self.fields]:
            message = _("Someone else changed this while you were editing it. Check the marked fields, and save again.")
            self.add_error(None, message)
        for field in differing:
            value = in_words(field, getattr(stored, field.name), zone_of(stored))
            self.add_error(field.name, _("Stored now: %(value)s") % {"value": value})
        self.data = {**self.data.dict(), "version": self._version}  # type: ignore[attr-defined]


def _shown_with(model: Any) -> list[Any]:
    """A picker names each choice with its site, where it has one. None turns the joins off."""
    return ["site"] if model.site_path == "site" else [None]


def show_refusal(form: forms.BaseForm, refusal: Refused) -> None:
    for problem in refusal.problems:
        shown = problem.field in form.fields and not form[problem.field].is_hidden
        form.add_error(problem.field if shown else None, problem.message)


class VoidForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        max_length=200,
        help_text=gettext_lazy("It stays on file with this reason, and counts in no figure."),
    )


class Question(forms.Form):
    """A form drawn from a serializer and checked by it, so that a page and its REST route ask the same question."""

    def __init__(self, serializer: type[serializers.Serializer[Any]], data: Any) -> None:
        super().__init__(data)
        self._serializer = serializer
        for name, field in serializer().fields.items():
            self.fields[name] = forms.CharField(
                label=field.label, help_text=field.help_text or "", required=field.required, widget=_widget(field)
            )

    def answers(self) -> dict[str, Any]:
        """None of them while any is wrong, so that the page can fall back on its defaults."""
        return self.cleaned_data if self.is_valid() else {}

    def offer(self, name: str, choices: Sequence[tuple[Any, StrOrPromise]]) -> None:
        self.fields[name].widget = forms.Select(choices=choices)

    def show_defaults(self, used: Any) -> None:
        """Show, in each empty input, the value that the page has used."""
        for name, field in self.fields.items():
            if value := getattr(used, name, None):
                field.widget.attrs["placeholder"] = f"{value:g}"

    def clean(self) -> dict[str, Any]:
        checked = self._serializer(data={name: value for name, value in self.cleaned_data.items() if value})
        if not checked.is_valid():
            for name, messages in checked.errors.items():
                if name not in self.errors:
                    self.add_error(name if name in self.fields else None, messages)
        return dict(checked.validated_data)


def _widget(field: Any) -> forms.Widget:
    if "rows" in field.style:
        return forms.Textarea(attrs={"rows": field.style["rows"]})
    if isinstance(field, serializers.ChoiceField):
        return forms.Select(choices=list(field.choices.items()))
    if isinstance(field, serializers.DateField):
        return date_input()
    numeric = isinstance(field, serializers.FloatField | serializers.IntegerField)
    hint = {"placeholder": field.default} if isinstance(field.default, float | int) else {}
    return forms.NumberInput(attrs={"step": "any", **hint}) if numeric else forms.TextInput()
