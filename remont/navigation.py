"""The menu, and what the signed-in user may do, for every template."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse

from core.roles import Right

MENU = {
    "": [
        ("Overview", "overview"),
        ("Machines", "machine-list"),
        ("Failure cards", "failurecard-list"),
        ("Work orders", "workorder-list"),
    ],
    "Results": [
        ("Part reliability", "partestimate-list"),
        ("Replacement advice", "partadvice-list"),
        ("Availability", "machineestimate-list"),
        ("Wear", "weartrend-list"),
        ("Repair plan", "site-plans"),
        ("Stock optimum", "siteoptimum-list"),
        ("Stock targets", "stocktarget-list"),
    ],
    "Records": [
        ("Hour readings", "reading-list"),
        ("Replacements", "replacement-list"),
        ("Repairs done", "repair-list"),
        ("Wear measurements", "wearmeasurement-list"),
    ],
    "Store": [
        ("Stock", "stockline-list"),
        ("Movements", "movement-list"),
        ("Purchase orders", "purchaseorder-list"),
        ("Reconditioning", "removedunit-list"),
        ("Suppliers", "supplier-list"),
        ("Past usage", "usage-list"),
    ],
    "Workbench": [("Life-data studies", "study-list"), ("Calculators", "calculators")],
    "Set-up": [
        ("Sites", "site-list"),
        ("Machine types", "machinetype-list"),
        ("Parts", "part-list"),
        ("Repair cycles", "cyclelevel-list"),
        ("Wear limits", "wearlimit-list"),
        ("Checklists", "operation-list"),
        ("Routines", "routine-list"),
        ("Items", "item-list"),
        ("Overrides", "targetoverride-list"),
        ("Defect codes", "defectcode-list"),
        ("Norm coefficients", "normcoefficient-list"),
    ],
}


def menu(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    if user is None or not user.is_authenticated:
        return {}
    sections = []
    for title, entries in MENU.items():
        urls = [(label, reverse(name)) for label, name in entries]
        links = [(label, url, _is_within(request.path, url)) for label, url in urls]
        sections.append((title, title == "Results" or any(current for _, _, current in links), links))
    return {"menu": sections, "may": {right.name.lower(): user.may(right) for right in Right}}


def _is_within(path: str, url: str) -> bool:
    return path == url or (url != "/" and path.startswith(url))
