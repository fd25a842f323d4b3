"""The menu, and what the signed-in user may do, for every template.

The menu shows each role its daily work. It opens and closes nothing: every role may read all of its sites.
"""

from typing import Any, NamedTuple

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.roles import Right, Role

OFFICE = frozenset({Role.OFFICE, Role.ADMIN})
PLANNERS = OFFICE | {Role.CHIEF}
READERS = PLANNERS | {Role.MANAGER}
WORKERS = PLANNERS | {Role.CREW}
EVERYONE = frozenset(Role)


class Link(NamedTuple):
    label: StrOrPromise
    url_name: str
    roles: frozenset[Role]


class Section(NamedTuple):
    title: StrOrPromise
    links: list[Link]
    open_for: frozenset[Role] = frozenset()


MENU = [
    Section(
        "",
        [
            Link(_("Overview"), "overview", READERS),
            Link(_("Needs attention"), "attention", READERS),
            Link(_("Dashboard"), "dashboard", READERS),
            Link(_("Crew app"), "crew", WORKERS),
            Link(_("Machines"), "machine-list", EVERYONE),
            Link(_("Failure cards"), "failurecard-list", EVERYONE),
            Link(_("Work orders"), "workorder-list", EVERYONE),
            Link(_("Repair plan"), "site-plans", EVERYONE),
        ],
    ),
    Section(
        _("Results"),
        [
            Link(_("Monthly report"), "monthly-report", READERS),
            Link(_("Machine reliability"), "machineestimate-list", READERS),
            Link(_("Part reliability"), "partestimate-list", READERS),
            Link(_("Replacement advice"), "partadvice-list", READERS),
            Link(_("Wear"), "weartrend-list", READERS),
            Link(_("Stock optimum"), "siteoptimum-list", READERS),
            Link(_("Stock targets"), "stocktarget-list", READERS),
        ],
        open_for=frozenset({Role.MANAGER}),
    ),
    Section(
        _("Records"),
        [
            Link(_("Hour readings"), "reading-list", EVERYONE),
            Link(_("Replacements"), "replacement-list", EVERYONE),
            Link(_("Repairs done"), "repair-list", EVERYONE),
            Link(_("Wear measurements"), "wearmeasurement-list", WORKERS),
            Link(_("Import"), "import-list", PLANNERS),
            Link(_("Mailed queue"), "mailed-queue", PLANNERS),
        ],
        open_for=frozenset({Role.CREW}),
    ),
    Section(
        _("Store"),
        [
            Link(_("Stock"), "stockline-list", EVERYONE),
            Link(_("Movements"), "movement-list", WORKERS),
            Link(_("Purchase orders"), "purchaseorder-list", READERS),
            Link(_("Reconditioning"), "removedunit-list", PLANNERS),
            Link(_("Suppliers"), "supplier-list", PLANNERS),
            Link(_("Past usage"), "usage-list", PLANNERS),
            Link(_("Overrides"), "targetoverride-list", PLANNERS),
        ],
        open_for=frozenset({Role.CREW}),
    ),
    Section(
        _("Workbench"),
        [
            Link(_("Life-data studies"), "study-list", READERS),
            Link(_("Calculators"), "calculators", READERS),
            Link(_("REST API"), "api:docs", READERS),
        ],
    ),
    Section(
        _("Set-up"),
        [
            Link(_("Sites"), "site-list", PLANNERS),
            Link(_("Machine types"), "machinetype-list", PLANNERS),
            Link(_("Parts"), "part-list", PLANNERS),
            Link(_("Repair cycles"), "cyclelevel-list", PLANNERS),
            Link(_("Wear limits"), "wearlimit-list", PLANNERS),
            Link(_("Checklists"), "operation-list", PLANNERS),
            Link(_("Routines"), "routine-list", PLANNERS),
            Link(_("Items"), "item-list", PLANNERS),
            Link(_("QR labels"), "labels", PLANNERS),
            Link(_("Defect codes"), "defectcode-list", OFFICE),
            Link(_("Norm coefficients"), "normcoefficient-list", OFFICE),
            Link(_("Users"), "user-list", frozenset({Role.ADMIN})),
            Link(_("Status"), "status", READERS),
        ],
    ),
]


def menu(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    if user is None or not user.is_authenticated:
        return {}
    sections = []
    for section in MENU:
        urls = [(link.label, reverse(link.url_name)) for link in section.links if user.role in link.roles]
        links = [(label, url, _is_within(request.path, url)) for label, url in urls]
        if links:
            sections.append((section.title, user.role in section.open_for or any(link[2] for link in links), links))
    return {"menu": sections, "may": {right.name.lower(): user.may(right) for right in Right}}


def _is_within(path: str, url: str) -> bool:
    return path == url or (url != "/" and path.startswith(url))
