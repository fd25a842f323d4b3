from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh, trigger_client_event

from core.models import Pulse
from core.recompute import backlog
from core.roles import Role
from core.scoping import user_of
from core.selectors import freshness_of, last_backup


class _Poll(forms.Form):
    job = forms.SlugField(required=False)
    key = forms.IntegerField(required=False, min_value=1, max_value=2**62)
    seen = forms.CharField(required=False)


@login_not_required
@never_cache
def freshness(request: HttpRequest) -> HttpResponse:
    """Polled by open pages. Tells them to reload their figures when a result has landed since `seen`."""
    if not request.user.is_authenticated:
        return HttpResponseClientRefresh()
    poll = _Poll(request.GET)
    if not poll.is_valid():
        return HttpResponseBadRequest(poll.errors.as_text(), content_type="text/plain")
    context = freshness_of(poll.cleaned_data["job"], poll.cleaned_data["key"])
    response = render(request, "core/freshness.html", context)
    if context["stamp"] != poll.cleaned_data["seen"]:
        trigger_client_event(response, "results-changed")
    return response


@require_safe
@never_cache
def status(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if user.role == Role.CREW:
        raise PermissionDenied(_("The crew role may not see the system's status."))
    context = {
        "title": _("System status"),
        "status": backlog.status_for(user),
        "jobs": backlog.by_job(user),
        "failures": backlog.failures(user),
        "backup": last_backup(),
        "may_retry": user.role == Role.ADMIN,
    }
    return render(request, "core/status.html", context)


@require_POST
def retry(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if user.role != Role.ADMIN:
        raise PermissionDenied(_("Only an admin may have results tried again."))
    backlog.retry(user)
    messages.success(request, _("The failed results will be tried again now."))
    return redirect("status")


@login_not_required
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    """Healthy means that the database answers and has its tables. Cards are taken even while the broker is away."""
    try:
        Pulse.objects.exists()
    except DatabaseError:
        return HttpResponse("The database does not answer.\n", "text/plain", status=503)
    return HttpResponse("ok\n", "text/plain")
