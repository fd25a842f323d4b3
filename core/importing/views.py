import re
from typing import Any

from django.apps import apps
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh
from rest_framework import serializers

from core.api.fields import CodeField
from core.exports import download, export
from core.files.writer import FORMATS
from core.importing import services
from core.importing.columns import own_fields
from core.importing.forms import RecipeForm, UploadForm, column_label
from core.importing.kinds import kinds, template, title_of
from core.importing.report import Cause, Verdict
from core.models import Import
from core.pages.views import form_page
from core.recompute.status import queue_status
from core.resources import RESOURCES
from core.roles import Right
from core.scoping import user_of
from core.services.records import require

State = Import.State


class _ImportSerializer(serializers.ModelSerializer[Import]):
    by = CodeField("by.username")

    class Meta:
        model = Import
        fields = ["file_name", "kind", "by", "started_at", "rows", "state"]


@form_page
def index(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    require(user, Right.REPORT)
    if (format_name := request.GET.get("export")) in FORMATS:
        content = export(_ImportSerializer, services.imports_of(user), format_name)
        return download(content, f"imports.{format_name}", FORMATS[format_name].content_type)
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(user, *sent, initial={"kind": request.GET.get("kind")})
    if form.is_valid():
        file, resource = form.cleaned_data["file"], RESOURCES[form.cleaned_data["kind"]]
        return redirect(services.upload(resource=resource, name=file.name, content=file.read(), by=user))
    page = Paginator(services.imports_of(user), 20).get_page(request.GET.get("page"))
    context = {
        "title": _("Import"),
        "form": form,
        "page": page,
        "earlier": [(one, title_of(one.kind)) for one in page],
        "kinds": [(one.name, title_of(one.name)) for one in kinds(user)],
    }
    return render(request, "imports/index.html", context)


@require_safe
def blank(request: HttpRequest, kind: str, format_name: str) -> HttpResponse:
    if RESOURCES.get(kind) not in kinds() or format_name not in ("csv", "xlsx"):
        raise Http404
    return download(template(RESOURCES[kind], format_name), f"{kind}.{format_name}", FORMATS[format_name].content_type)


@form_page
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user, one = user_of(request), _import(request, pk)
    form = RecipeForm(one, user, request.POST or None) if one.state == State.DRAFT else None
    if form and form.is_valid():
        recipe = form.recipe()
        if (recipe.sheet, recipe.encoding) != (form.stored.sheet, form.stored.encoding):
            services.read_again(one, sheet=recipe.sheet, encoding=recipe.encoding, by=user)
        else:
            # Only what the preview showed is imported.
            is_previewed = "commit" in request.POST and one.report and recipe == form.stored
            services.ask(one, State.IMPORTING if is_previewed else State.CHECKING, by=user, recipe=recipe)
    if request.method == "POST" and not (form and form.errors):
        return redirect(one)
    context = {"title": one.file_name, "one": one, "kind": title_of(one.kind), "form": form}
    return render(request, "imports/detail.html", context | (_progress(one) if one.is_busy else _outcome(one)))


def _outcome(one: Import) -> dict[str, Any]:
    report, resource = one.report, RESOURCES.get(one.kind)
    counts, previewed = report.get("counts", {}), report.get("first_created", [])
    names = [name for name in (own_fields(resource) if resource else ()) if any(name in row[1] for row in previewed)]
    causes = [Cause(*stored) for stored in report.get("findings", [])]
    return {
        "report": report,
        "notes": [_for_page(note) for note in report.get("notes", [])],
        "trouble": _for_page(one.trouble),
        "problems": counts.get(Verdict.PROBLEM, 0),
        "groups": [
            {
                "verdict": verdict,
                "count": counts[verdict],
                "findings": [
                    cause._replace(cause=_for_page(cause.cause)) for cause in causes if cause.verdict == verdict
                ],
            }
            for verdict in Verdict
            if verdict in counts
        ],
        "also_created": [
            (capfirst(apps.get_model(label)._meta.verbose_name_plural), count)
            for label, count in report.get("also_created", {}).items()
        ],
        "preview_titles": [column_label(resource, name) for name in names if resource],
        "preview": [(number, [row.get(name, "") for name in names]) for number, row in previewed],
        "list_url": resource and reverse(f"{resource.model._meta.model_name}-list"),
    }


def _for_page(message: str) -> str:
    """Without the command's option that it names, such as "(--sheet)"."""
    return re.sub(r" \(--[a-z][^()]*\)", "", message)


def _progress(one: Import) -> dict[str, Any]:
    percent = services.percent_done(one)
    return {"one": one, "percent": percent, "no_worker": percent is None and queue_status().worker_is_silent}


@require_safe
@never_cache
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    one = _import(request, pk)
    return render(request, "imports/progress.html", _progress(one)) if one.is_busy else HttpResponseClientRefresh()


@require_safe
def findings(request: HttpRequest, pk: int) -> HttpResponse:
    path = _import(request, pk).path("findings")
    if not path.exists():
        raise Http404
    return download(path.read_bytes(), f"import-{pk}-findings.csv", FORMATS["csv"].content_type)


@form_page
def undo(request: HttpRequest, pk: int) -> HttpResponse:
    one = _import(request, pk)
    if request.method != "POST":
        context = {"title": _("Undo the import of %(file)s?") % {"file": one.file_name}, "verb": _("Undo the import")}
        return render(request, "imports/undo.html", context | {"back": one.get_absolute_url()})
    services.ask(one, State.UNDOING, by=user_of(request))
    return redirect(one)


@require_POST
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    services.discard(_import(request, pk))
    return redirect("import-list")


def _import(request: HttpRequest, pk: int) -> Import:
    return get_object_or_404(services.imports_of(user_of(request)), pk=pk)
