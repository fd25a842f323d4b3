"""Everyone's pages for their own tokens. An admin also has those of the users whom they manage."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from core.pages.views import form_page, list_page, posted
from core.people.forms import TokenForm
from core.people.lists import TOKENS
from core.scoping import user_of
from core.services import tokens


def index(request: HttpRequest) -> HttpResponse:
    return list_page(request, TOKENS)


@form_page
@never_cache
def add(request: HttpRequest) -> HttpResponse:
    form = TokenForm(posted(request), by=user_of(request))
    if form.is_valid():
        # No redirect: to carry the token across one, it would have to be stored.
        return render(request, "people/token_made.html", {"key": tokens.issue_token(**form.cleaned_data)})
    context = {"form": form, "title": _("New token"), "verb": _("Save"), "back": reverse("token-list")}
    return render(request, "core/form.html", context)


@form_page
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = TOKENS.get(request, pk)
    if request.method == "POST":
        tokens.revoke(token)
        messages.success(request, _("Revoked."))
        return redirect("token-list")
    title = _("Revoke “%(name)s” for good?") % {"name": token}
    context = {"form": forms.Form(), "title": title, "verb": _("Revoke"), "back": reverse("token-list")}
    return render(request, "core/form.html", context)
