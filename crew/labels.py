"""QR labels for machines. Each opens a new card for its machine, from a phone's camera or from the app's scanner."""

from urllib.parse import urlencode

import segno
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from core.models import Site
from core.scoping import user_of, visible
from maintenance.models import Machine
from maintenance.resources import MACHINES

MOST_LABELS = 300


def card_address(machine: Machine) -> str:
    return f"{reverse('crew')}#card?{urlencode({'site': machine.site.code, 'machine': machine.code})}"


@require_safe
def sheet(request: HttpRequest) -> HttpResponse:
    """One site's labels, narrowed by the filters of the list of machines."""
    user = user_of(request)
    sites = list(visible(Site, user))
    site = next((site for site in sites if site.code == request.GET.get("site")), sites[0] if sites else None)
    machines = MACHINES.filters(request.GET, MACHINES.rows(user).filter(site=site, retired=None)).qs
    labels = [(machine, _code(request.build_absolute_uri(card_address(machine)))) for machine in machines[:MOST_LABELS]]
    context = {"title": _("QR labels"), "sites": sites, "site": site, "labels": labels, "most": MOST_LABELS}
    return render(request, "crew/labels.html", context | {"cut": machines.count() > MOST_LABELS})


def _code(address: str) -> SafeString:
    # Level Q still reads with a quarter of the label scratched or oily.
    return SafeString(segno.make(address, error="q").svg_inline(omitsize=True, light="#fff"))
