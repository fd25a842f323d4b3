"""One search box for everything. Each kind is searched as its own list searches it."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from core.paging import first_rows
from core.resources import RESOURCES
from core.scoping import user_of

SHOWN = 6
KINDS = {
    "machines": _("Machines"),
    "parts": _("Parts"),
    "stock": _("Stock"),
    "failures": _("Failure cards"),
    "work-orders": _("Work orders"),
    "purchase-orders": _("Purchase orders"),
    "items": _("Items"),
    "suppliers": _("Suppliers"),
    "types": _("Machine types"),
    "sites": _("Sites"),
}


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    words = request.GET.get("q", "").replace("\0", "").strip()[:200]
    groups = []
    for name, title in KINDS.items() if words else ():
        resource = RESOURCES[name]
        found = first_rows(resource.filters({"q": words}, resource.rows(user_of(request))).qs, SHOWN + 1)
        everything = f"{reverse(f'{resource.model._meta.model_name}-list')}?{urlencode({'q': words})}"
        if found:
            groups.append({"kind": name, "title": title, "found": found[:SHOWN], "more": found[SHOWN:] and everything})
    return render(request, "search.html", {"title": _("Search"), "words": words, "groups": groups})
