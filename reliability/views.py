"""The pages of a type or a machine as a system."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from core.models import Site
from core.pages.forms import Question
from core.scoping import user_of, visible
from maintenance.models import Machine, MachineType
from maintenance.resources import MACHINES
from reliability.charts import trend_chart
from reliability.models import TypeEstimate
from reliability.selectors.system import System, system_of
from reliability.serializers.analyses import SystemQuestion

WEAKEST_SHOWN = 8


@require_safe
def type_system(request: HttpRequest, pk: int) -> HttpResponse:
    machine_type = get_object_or_404(MachineType, pk=pk)
    if not visible(TypeEstimate, user_of(request)).filter(type=machine_type).exists():
        return render(request, "reliability/system.html", {"record": machine_type, "type": machine_type})
    return _system_page(request, machine_type, None)


@require_safe
def machine_system(request: HttpRequest, pk: int) -> HttpResponse:
    machine = get_object_or_404(MACHINES.rows(user_of(request)), pk=pk)
    return _system_page(request, machine.type, machine)


def _system_page(request: HttpRequest, machine_type: MachineType, machine: Machine | None) -> HttpResponse:
    form = Question(SystemQuestion, request.GET)
    system = system_of(machine_type, machine=machine, now=timezone.now(), **form.answers())
    form.show_defaults(system)
    weakest = sorted((row for row in system.blocks if row.own_failures), key=lambda row: -row.own_failures)
    context = {
        "record": machine or machine_type,
        "machine": machine,
        "type": machine_type,
        "noted_sites": visible(Site, user_of(request))
        .filter(machines__type=machine_type, simulated=False)
        .exclude(note="")
        .distinct(),
        "form": form,
        "system": system,
        "weakest": weakest[:WEAKEST_SHOWN],
        "chart": trend_chart(system.trend, _("running hours")),
    }
    return render(request, "reliability/system.html", context | _level(system, request.GET.get("block", "")))


def _level(system: System, block: str) -> dict[str, Any]:
    """The one level of the diagram that is open, and the way back up from it."""
    parts = {row.part.pk: row.part for row in system.blocks if row.part}
    opened = {str(pk): part for pk, part in parts.items()}.get(block)
    trail = []
    above = opened
    while above:
        trail.append(above)
        above = parts.get(above.assembly_id or 0)
    rows = [row for row in system.blocks if row.parent_id == (opened.pk if opened else None)]
    needed = opened.children_needed if opened else None
    return {
        "opened": opened,
        "trail": trail[::-1],
        "rows": rows,
        "needed": needed if (needed or 0) < len(rows) else None,
    }
