from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from core import text
from core.calculators.registry import CALCULATORS
from core.errors import Refused
from core.pages.forms import Question, show_refusal
from core.pages.views import form_page


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    calculators = sorted(CALCULATORS.values(), key=lambda calculator: text.fold(str(calculator.group)))
    return render(request, "core/calculators.html", {"calculators": calculators, "title": _("Calculators")})


@form_page
def calculate(request: HttpRequest, name: str) -> HttpResponse:
    """Opens on a worked example, or on the numbers in the address."""
    if name not in CALCULATORS:
        raise Http404
    calculator = CALCULATORS[name]
    examples = {name: field.get_initial() for name, field in calculator.given().fields.items()}
    form = Question(calculator.given, request.POST or request.GET or examples)
    context: dict[str, Any] = {
        "calculator": calculator,
        "title": calculator.title,
        "form": form,
        "is_example": not (request.POST or request.GET),
        "by_get": not any(field.widget_type == "textarea" for field in form),
    }
    if form.is_valid():
        try:
            found = context["found"] = calculator.run(**form.cleaned_data)
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            shown = (
                (field, found.get(name)) for name, field in calculator.found().fields.items() if "show" in field.style
            )
            context["results"] = [
                (field.label, field.style["show"](value)) for field, value in shown if value is not None
            ]
    return render(request, calculator.template, context)
