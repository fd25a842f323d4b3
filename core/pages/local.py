"""Every form's numbers and dates in the reader's language.

A browser spells its own number and date inputs in its own language, whatever the page's. So in Romanian and Croatian
they are text inputs, and what is typed in them is turned into plain spelling before any field sees it.
"""

import re
from contextlib import suppress
from datetime import date, datetime
from typing import Any

from django import forms
from django.forms.renderers import DjangoTemplates
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from core import text
from core.files.values import Habits, read_number, read_time

_THOUSANDS_OR_THOUSANDTHS = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")


def plain_number(typed: str) -> str:
    """From 1.234,5 to 1234.5. What is no number is left for the field to refuse."""
    if _THOUSANDS_OR_THOUSANDTHS.fullmatch(typed := typed.strip()):
        readings = {"typed": typed, "whole": typed.replace(".", ""), "fraction": typed.replace(".", ",")}
        raise forms.ValidationError(_("“%(typed)s” can be read two ways. Write %(whole)s or %(fraction)s.") % readings)
    with suppress(ValueError):
        return read_number(typed, Habits(decimal_mark=","))
    return typed


def _moment(typed: Any) -> datetime | None:
    with suppress(ValueError):
        return read_time(typed if isinstance(typed, date) else str(typed), Habits(date_order="dmy"))
    return None


class LocalBoundField(forms.BoundField):
    @property
    def _kind(self) -> str:
        kind = getattr(self.field.widget, "input_type", "")
        return kind if kind in ("number", "date", "datetime-local") and text.has_decimal_comma() else ""

    @property
    def data(self) -> Any:
        typed = super().data
        if not (self._kind and typed and isinstance(typed, str)):
            return typed
        if self._kind == "number":
            return plain_number(typed)
        moment = _moment(typed)
        return typed if moment is None else (moment.date() if self._kind == "date" else moment).isoformat()

    def _has_changed(self) -> bool:
        try:
            return bool(super()._has_changed())  # type: ignore[misc]
        except forms.ValidationError:
            return True

    def value(self) -> Any:
        try:
            value = super().value()
        except forms.ValidationError:
            return super().data
        if not self._kind or value in (None, ""):
            return value
        if self._kind == "number":
            return str(value).replace(".", ",") if re.fullmatch(r"[-+\de]*\.[-+\de]*", str(value)) else str(value)
        if (moment := _moment(value)) is None:
            return value
        day = text.day(moment).replace("\N{NO-BREAK SPACE}", " ")
        return day if self._kind == "date" else f"{day} {moment:%H:%M}"

    def as_widget(self, widget: Any = None, attrs: Any = None, only_initial: bool = False) -> SafeString:
        if widget is None and self._kind:
            own = {name: value for name, value in self.field.widget.attrs.items() if name not in ("step", "min", "max")}
            if self._kind == "number":
                own |= {"inputmode": "decimal", "placeholder": str(own.get("placeholder", "")).replace(".", ",")}
            else:
                shape = _("dd.mm.yyyy") if self._kind == "date" else _("dd.mm.yyyy hh:mm")
                own |= {"data-picker": self._kind, "placeholder": shape, "autocomplete": "off"}
            widget = forms.TextInput(own)
            widget.is_required = self.field.widget.is_required
        return super().as_widget(widget, attrs, only_initial)


class Renderer(DjangoTemplates):
    bound_field_class = LocalBoundField
