"""The app's page, and the two routes that it talks to."""

import json
from collections.abc import Callable
from functools import wraps

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_POST, require_safe

from core.files.base import MOST_MEGABYTES, FileProblem
from core.models import Site
from core.pages.views import form_page
from core.people.views import name_on_device
from core.roles import Right
from core.scoping import user_of, visible
from core.services.records import require
from crew import mailed, shell
from crew.services import receive
from crew.snapshot import snapshot
from maintenance.photos.views import content_of

View = Callable[[HttpRequest], HttpResponse]


def _for_the_app(view: View) -> View:
    """A script cannot follow a redirect to the login page, so it gets a 401."""

    @wraps(view)
    def checked(request: HttpRequest) -> HttpResponse:
        return view(request) if request.user.is_authenticated else JsonResponse({}, status=401)

    return login_not_required(never_cache(checked))


@login_not_required
@require_safe
@cache_control(no_cache=True, private=True)
def app(request: HttpRequest) -> HttpResponse:
    """Open to all, so that a queue can be seen after the login has expired."""
    return HttpResponse(shell.page()[0])


@login_not_required
@require_safe
@cache_control(no_cache=True)
def service_worker(request: HttpRequest) -> HttpResponse:
    """Served from the root, because a service worker reaches no address above its own."""
    return HttpResponse(shell.static_file("remont/service-worker.js").read_bytes(), "text/javascript")


@login_not_required
@require_safe
@cache_control(max_age=86_400)
def manifest(request: HttpRequest) -> HttpResponse:
    icons = [{"src": static(f"remont/icon-{side}.png"), "sizes": f"{side}x{side}"} for side in (192, 512)]
    about = {"name": "Remont", "id": reverse("crew"), "start_url": reverse("crew"), "scope": "/", "icons": icons}
    looks = {"display": "standalone", "theme_color": "#14293d", "background_color": "#14293d"}
    return JsonResponse(about | looks, content_type="application/manifest+json")


@require_safe
@ensure_csrf_cookie
@_for_the_app
def site_data(request: HttpRequest) -> HttpResponse:
    """Who is logged in, and what has changed at the site that is asked for, or else at the user's first."""
    user = user_of(request)
    sites = {site.code: site for site in visible(Site, user)}
    site = sites.get(request.GET.get("site", "")) or next(iter(sites.values()), None)
    held = request.GET.get("held", "").split(".")
    reply = {
        "user": {"key": user.device_key, "name": user.username, "may_report": user.may(Right.REPORT)},
        "version": shell.page()[1],
        "sites": [(code, str(one)) for code, one in sites.items()],
        "site": site and site.code,
        "sections": snapshot(site, user, now=timezone.now(), held=held) if site else {},
    }
    response = JsonResponse(reply, json_dumps_params={"ensure_ascii": False, "separators": (",", ":")})
    return name_on_device(response, user)


@require_POST
@_for_the_app
def send(request: HttpRequest) -> HttpResponse:
    """One queued entry. It is taken only from the user who made it, whoever has logged in on that device since."""
    user = user_of(request)
    if request.POST.get("user") != user.device_key:
        return JsonResponse({}, status=401)
    try:
        sent = json.loads(request.POST.get("entry", ""))
    except (ValueError, RecursionError):
        sent = []
    photo = content_of(request.FILES["photo"]) if "photo" in request.FILES else None
    outcome = receive(sent=sent, by=user, photo=photo)
    return JsonResponse(
        {
            "state": "refused" if outcome.state == "refused" else "sent",
            "url": outcome.card_id and reverse("failurecard-detail", args=[outcome.card_id]),
            "problems": [mailed.in_words(problem) for problem in outcome.problems],
        }
    )


class QueueFileForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("Queue file"), help_text=gettext_lazy("The .json file that the crew saved on the device.")
    )


@form_page
def queue_file(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    require(user, Right.REPORT)
    form = QueueFileForm(request.POST, request.FILES) if request.method == "POST" else QueueFileForm()
    lines = None
    if form.is_valid():
        try:
            content = form.cleaned_data["file"].read(MOST_MEGABYTES * 2**20 + 1)
            lines = mailed.receive_file(content=content, by=user)
        except FileProblem as error:
            form.add_error("file", str(error))
    return render(request, "crew/queue_file.html", {"title": _("Mailed queue"), "form": form, "lines": lines})
