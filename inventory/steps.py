"""What the store's steps share: the page that asks for one, and the route that takes it."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods
from django_stubs_ext import StrOrPromise
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.decorators import action
from rest_framework.serializers import Serializer

from core.api import fields
from core.errors import Refused
from core.pages.forms import SiteTimeField, show_refusal
from core.validators import believable_year

form_page = require_http_methods(["GET", "HEAD", "POST"])

REFUSALS = {
    400: OpenApiResponse(dict, "Messages by field."),
    409: OpenApiResponse(dict, "The record's state does not allow this, or the `ref` is taken."),
}


def step_page(
    request: HttpRequest,
    form: forms.Form,
    take: Callable[[], Any],
    *,
    done: StrOrPromise,
    template: str = "core/form.html",
    **context: Any,
) -> HttpResponse:
    """Take the step if the form is valid, and go to what it gives. A refusal goes onto the form."""
    if form.is_valid():
        try:
            target = take()
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            messages.success(request, str(done))
            return redirect(target)
    return render(request, template, {"form": form} | context)


def time_input(label: StrOrPromise) -> forms.Field:
    return SiteTimeField(label=label, required=False, help_text=_("The site's local time. Empty means now."))


def amount_input(label: StrOrPromise, **options: Any) -> forms.Field:
    widget = forms.NumberInput(attrs={"step": "any", "inputmode": "decimal"})
    return forms.DecimalField(label=label, min_value=0, max_digits=15, decimal_places=4, widget=widget, **options)


def step_route(body: type[Serializer[Any]] | None, reply: type[Serializer[Any]]) -> Callable[[Any], Any]:
    route = action(detail=True, methods=["post"])
    return lambda method: extend_schema(request=body, responses={200: reply, **REFUSALS})(route(method))


def time_field() -> Any:
    help_text = "The site's time, unless it has an offset. Now, if left out."
    return fields.SiteTimeField(required=False, allow_null=True, validators=[believable_year], help_text=help_text)


def amount_field(**options: Any) -> Any:
    return fields.AmountField(max_digits=None, decimal_places=4, **options)
