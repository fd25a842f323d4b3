from datetime import timedelta
from typing import Any, TypeVar

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import translation
from django.utils.decorators import method_decorator
from django.utils.translation import gettext as _

from core.models import User
from core.pages.views import form_page, posted
from core.people.forms import PreferencesForm
from core.roles import Role
from core.scoping import user_of

DEVICE_COOKIE = "remont_user"
Reply = TypeVar("Reply", bound=HttpResponse)


def name_on_device(response: Reply, user: User) -> Reply:
    """Tell the crew app whose queue to open, even with no connection. The server itself never trusts this cookie."""
    lasts, secure = timedelta(days=400), settings.SESSION_COOKIE_SECURE
    response.set_cookie(DEVICE_COOKIE, user.device_key, max_age=lasts, secure=secure, samesite="Lax")
    return response


class LoginView(auth_views.LoginView):
    template_name = "core/login.html"
    redirect_authenticated_user = True
    extra_context = {"has_users": lambda: User.objects.exists()}

    def form_valid(self, form: Any) -> HttpResponse:
        return name_on_device(super().form_valid(form), form.get_user())


@method_decorator(login_not_required, name="dispatch")
class LogoutView(auth_views.LogoutView):
    """It also works once the login has expired, since the device still names its user."""

    def post(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponse:
        response = super().post(request, *args, **kwargs)
        response.delete_cookie(DEVICE_COOKIE)
        return response


@form_page
def preferences(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = PreferencesForm(posted(request), instance=user)
    if not form.is_valid():
        context = {"form": form, "title": _("Preferences"), "verb": _("Save"), "back": "/"}
        return render(request, "core/form.html", context)
    user.save(update_fields=list(form.fields))
    if user.role != Role.CREW:  # The crew app, where a crew goes next, shows no messages.
        with translation.override(user.language or translation.get_language_from_request(request)):
            messages.success(request, _("Saved."))
    return redirect("overview")
