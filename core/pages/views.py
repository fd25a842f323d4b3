"""The list, record, edit, void and delete pages that every resource shares."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern, path, reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_http_methods, require_safe
from django_stubs_ext import StrOrPromise

from core.errors import Refused
from core.exports import download, export
from core.files.writer import FORMATS
from core.models import Entry, Record, User
from core.pages.deleting import consequences
from core.pages.forms import RecordForm, VoidForm, show_refusal
from core.pages.picking import Picker, page_filters
from core.pages.tables import Table
from core.resources import Resource
from core.roles import Right
from core.scoping import user_of
from core.services import records

ROWS_A_PAGE = 50
Context = dict[str, Any]

form_page = require_http_methods(["GET", "HEAD", "POST"])


def save_form(pages: "Pages", form: RecordForm) -> Record:
    assert pages.resource.save
    record: Record = form.instance
    pages.resource.save(records=[record], by=form.user)
    return record


@dataclass(frozen=True)
class Pages:
    """The pages of one resource. Their URL names are `<model>-list`, `-detail`, `-add`, `-edit`, `-void`, `-delete`."""

    resource: Resource
    table: type[Table]
    title: StrOrPromise
    empty: StrOrPromise  # what to do next when the list is empty
    intro: StrOrPromise = ""
    form: type[RecordForm] | None = None
    on_submit: Callable[["Pages", RecordForm], Record] = save_form
    list_template: str = "core/list.html"
    list_context: Callable[[User, QuerySet[Any]], Context] | None = None
    detail_template: str = "core/record.html"  # empty for no page of its own
    detail_context: Callable[[User, Any], Context] | None = None
    watches: str = ""  # the recompute job behind the list, if it shows results
    first_order: str = ""  # the column that the list is sorted by at first, if not as the model is

    @property
    def name(self) -> str:
        return str(self.resource.model._meta.model_name)

    @property
    def noun(self) -> str:
        return str(self.resource.model._meta.verbose_name)

    @property
    def add_title(self) -> str:
        # Translators: the noun is in the nominative and of any gender, so nothing may agree with it.
        return _("New %(noun)s") % {"noun": self.noun}

    def urls(self) -> list[URLPattern]:
        routes: dict[str, tuple[str, Callable[..., HttpResponse]]] = {"list": ("", list_page)}
        if self.detail_template:
            routes["detail"] = ("<int:pk>/", detail_page)
        if self.form:
            routes |= {"add": ("add/", add_page), "edit": ("<int:pk>/edit/", edit_page)}
        if issubclass(self.resource.model, Entry):
            routes["void"] = ("<int:pk>/void/", void_page)
        if self.resource.remove:
            routes["delete"] = ("<int:pk>/delete/", delete_page)
        return [
            path(f"{self.resource.name}/{tail}", view, {"pages": self}, name=f"{self.name}-{verb}")
            for verb, (tail, view) in routes.items()
        ]

    def get(self, request: HttpRequest, pk: int) -> Any:
        return get_object_or_404(self.resource.rows(user_of(request)), pk=pk)

    def may_add(self, user: User) -> bool:
        return bool(
            self.form and issubclass(self.resource.model, Record) and records.may_add(self.resource.model, user)
        )


@require_safe
def list_page(request: HttpRequest, pages: Pages) -> HttpResponse:
    user = user_of(request)
    filters = page_filters(pages.resource, request.GET, user)
    rows = filters.qs if filters.is_valid() else filters.queryset.none()
    table = pages.table(rows, order_by=request.GET.get("sort") or pages.first_order or None)
    table.settle_order()
    if (format_name := request.GET.get("export")) in FORMATS:
        content = export(pages.resource.serializer, table.data.data, format_name)
        return download(content, f"{pages.resource.name}.{format_name}", FORMATS[format_name].content_type)
    table.turn_to(request.GET.get("page", "1"), per_page=ROWS_A_PAGE, count_all="count" in request.GET)
    context = {
        "pages": pages,
        "table": table,
        "filters": filters.form,
        "filtered": any(request.GET.get(name) for name in filters.form.fields),
        "may_import": pages.resource.importable and user.may(pages.resource.write_right),
        "add_url": reverse(f"{pages.name}-add") if pages.may_add(user) else "",
    }
    return render(
        request, pages.list_template, context | (pages.list_context(user, rows) if pages.list_context else {})
    )


@require_safe
def detail_page(request: HttpRequest, pages: Pages, pk: int) -> HttpResponse:
    user, record = user_of(request), pages.get(request, pk)
    open_to_change = isinstance(record, Record) and not getattr(record, "voided_at", None)
    allowed = {
        "edit": open_to_change and pages.form and user.may(record.write_right),
        "void": open_to_change and isinstance(record, Entry) and user.may(Right.RUN_SITE),
        "delete": open_to_change and pages.resource.remove and user.may(record.write_right),
    }
    context = {
        "pages": pages,
        "record": record,
        "list_url": reverse(f"{pages.name}-list"),
        "actions": {verb: reverse(f"{pages.name}-{verb}", args=[pk]) for verb, yes in allowed.items() if yes},
    }
    more = pages.detail_context(user, record) if pages.detail_context else {}
    return render(request, pages.detail_template, context | more)


@form_page
def add_page(request: HttpRequest, pages: Pages) -> HttpResponse:
    user = user_of(request)
    if pages.form is None or not pages.may_add(user):
        raise PermissionDenied(_("Your role and sites do not allow adding a %(noun)s.") % {"noun": pages.noun})
    title, back, chosen = pages.add_title, reverse(f"{pages.name}-list"), None
    if pages.form.chosen_first:
        picker = Picker(pages.form, user, request.GET)
        if not picker.is_valid():
            context = {"form": picker, "title": title, "back": back, "by_get": True}
            return render(request, "core/pick.html", context | picker.offer())
        chosen = picker.cleaned_data[picker.name]
        back = chosen.get_absolute_url()
    form = pages.form(posted(request), request.FILES or None, user=user, chosen=chosen, initial=request.GET.dict())
    return submit(request, form, lambda: pages.on_submit(pages, form), title=title, back=back)


@form_page
def edit_page(request: HttpRequest, pages: Pages, pk: int) -> HttpResponse:
    assert pages.form
    user, record = user_of(request), pages.get(request, pk)
    records.require(user, record.write_right)
    wording = _("Correct %(noun)s: %(record)s") if isinstance(record, Entry) else _("Edit %(noun)s: %(record)s")
    title = wording % {"noun": pages.noun, "record": record}
    form = pages.form(posted(request), request.FILES or None, user=user, instance=record)
    return submit(request, form, lambda: pages.on_submit(pages, form), title=title, **_about(record, user))


@form_page
def void_page(request: HttpRequest, pages: Pages, pk: int) -> HttpResponse:
    user, entry = user_of(request), pages.get(request, pk)
    records.require(user, Right.RUN_SITE)
    form = VoidForm(posted(request))

    def void() -> Any:
        assert pages.resource.save
        records.void(entry, reason=form.cleaned_data["reason"], by=user, save=pages.resource.save)
        return entry

    title, back = _("Void %(noun)s: %(record)s") % {"noun": pages.noun, "record": entry}, entry.get_absolute_url()
    return submit(request, form, void, title=title, back=back, verb=pgettext("verb", "Void"), done=_("Voided."))


@form_page
def delete_page(request: HttpRequest, pages: Pages, pk: int) -> HttpResponse:
    user, record = user_of(request), pages.get(request, pk)
    records.require(user, record.write_right)

    def delete() -> str:
        assert pages.resource.remove
        pages.resource.remove(record=record, by=user)
        return f"{pages.name}-list"

    title = _("Delete %(noun)s: %(record)s?") % {"noun": pages.noun, "record": record}
    form, context = forms.Form(posted(request)), _about(record, user) | {"title": title, "verb": _("Delete")}
    if not form.is_bound:
        context |= consequences(pages.resource, record)
    return submit(request, form, delete, done=_("Deleted."), template="core/delete.html", **context)


def _about(record: Record, user: User) -> Context:
    is_catalogue = record.site_path is None and record.write_right == Right.SET_UP
    return {"back": record.get_absolute_url(), "is_shared": is_catalogue and not user.all_sites}


def posted(request: HttpRequest) -> Any:
    """A form's data: None until it is sent."""
    return request.POST if request.method == "POST" else None


def submit(
    request: HttpRequest,
    form: forms.BaseForm,
    act: Callable[[], Any],
    *,
    done: StrOrPromise = "",
    template: str = "core/form.html",
    **context: Any,
) -> HttpResponse:
    """Run `act` on a valid form and go where it says, or show the form again with all that was typed."""
    if form.is_valid():
        try:
            target = act()
        except Refused as refusal:
            show_refusal(form, refusal)
        except IntegrityError:
            form.add_error(None, _("Someone else saved a conflicting record just now. Try again."))
        else:
            messages.success(request, str(done or _("Saved.")))
            return redirect(target)
    return render(request, template, {"form": form, "verb": _("Save")} | context)
