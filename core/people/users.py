"""An admin's pages for users."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.models import User
from core.pages.views import form_page, list_page, posted, submit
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


@form_page
def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    admin, user = _admin(request), User() if pk is None else USERS.get(request, pk)
    form = UserForm(posted(request), instance=user, by=admin)

    def save() -> str:
        if pk is None:
            user.set_password(form.cleaned_data["password"] or None)
        people.save_user(user=user, sites=form.cleaned_data["sites"], by=admin)
        return "overview" if user == admin and not user.may(Right.ADMIT) else "user-list"

    back = reverse("user-list")
    if pk is None:
        return submit(request, form, save, title=USERS.add_title, back=back)
    stored = USERS.get(request, pk)  # The form changes `user` even when it is refused.
    return submit(request, form, save, template="people/user.html", title=stored.username, record=stored, back=back)


@form_page
def password(request: HttpRequest, pk: int) -> HttpResponse:
    admin, user = _admin(request), USERS.get(request, pk)
    form = PasswordForm(posted(request))

    def save() -> str:
        people.set_password(user=user, password=form.cleaned_data["password"], by=admin)
        if user == admin:
            update_session_auth_hash(request, user)
        return "user-list"

    title = _("Set a password: %(name)s") % {"name": user}
    return submit(request, form, save, title=title, back=reverse("user-edit", args=[pk]))


@require_POST
def unlock(request: HttpRequest, pk: int) -> HttpResponse:
    people.unlock(by=_admin(request), user=USERS.get(request, pk))
    messages.success(request, _("Unlocked."))
    return redirect("user-list")
