"""An admin's pages for users."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from core.errors import Refused
from core.models import User
from core.pages.forms import show_refusal
from core.pages.views import list_page
from core.people.forms import PasswordForm, UserForm
from core.people.lists import USERS
from core.roles import Right
from core.scoping import user_of
from core.services import people
from core.services.records import require


def _admin(request: HttpRequest) -> User:
    require(user_of(request), Right.ADMIT)
    return user_of(request)


def index(request: HttpRequest) -> HttpResponse:
    _admin(request)
    return list_page(request, USERS)


@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    admin, user = _admin(request), User() if pk is None else USERS.get(request, pk)
    form = UserForm(request.POST if request.method == "POST" else None, instance=user, by=admin)
    if form.is_valid():
        if pk is None:
            user.set_password(form.cleaned_data["password"] or None)
        try:
            people.save_user(user=user, sites=form.cleaned_data["sites"], by=admin)
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            messages.success(request, _("Saved."))
            return redirect("overview" if user == admin and not user.may(Right.ADMIT) else "user-list")
    context = {"form": form, "verb": _("Save"), "back": reverse("user-list")}
    if pk is None:
        return render(request, "core/form.html", context | {"title": USERS.add_title})
    return render(request, "people/user.html", context | {"title": user.username, "record": USERS.get(request, pk)})


@require_http_methods(["GET", "HEAD", "POST"])
def password(request: HttpRequest, pk: int) -> HttpResponse:
    admin, user = _admin(request), USERS.get(request, pk)
    form = PasswordForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        title, back = _("Set a password: %(name)s") % {"name": user}, reverse("user-edit", args=[pk])
        return render(request, "core/form.html", {"form": form, "title": title, "verb": _("Save"), "back": back})
    people.set_password(user=user, password=form.cleaned_data["password"], by=admin)
    if user == admin:
        update_session_auth_hash(request, user)
    messages.success(request, _("Saved."))
    return redirect("user-list")


@require_POST
def unlock(request: HttpRequest, pk: int) -> HttpResponse:
    people.unlock(by=_admin(request), user=USERS.get(request, pk))
    messages.success(request, _("Unlocked."))
    return redirect("user-list")
