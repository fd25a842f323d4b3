from collections import Counter
from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from core.exports import download
from core.files.writer import FORMATS
from core.scoping import user_of
from maintenance.clock import Clock
from maintenance.history.forms import HistoryForm
from maintenance.models import Machine
from maintenance.resources import MACHINES
from maintenance.selectors.entries import logbooks
from maintenance.selectors.history import Line, history_of
from maintenance.selectors.history_sources import BY_KIND

COLUMNS = ("site", "machine", "at", "kind", "what", "hours", "entered", "changes", "voided", "simulated")


@require_safe
def machine_history(request: HttpRequest, pk: int) -> HttpResponse:
    user, now = user_of(request), timezone.now()
    machine = get_object_or_404(MACHINES.rows(user), pk=pk)
    form = HistoryForm(request.GET)
    context = {"machine": machine, "form": form, "now": now}
    if form.is_valid():
        asked = form.cleaned_data
        lines = history_of(
            machine, user=user, start=asked["from"], end=asked["to"], kind=asked["kind"], words=asked["q"]
        )
        if asked["sort"]:
            lines.reverse()
        if (format_name := request.GET.get("export", "")) in FORMATS:
            return _export(machine, lines, format_name)
        kinds = Counter(line.kind for line in lines if not line.voided)
        context |= {
            "lines": lines,
            "extract": form.in_words(),
            "counts": [BY_KIND[kind].tally % {"count": count} for kind, count in kinds.most_common()],
            "corrected": sum(line.corrected for line in lines),
            "voided": sum(line.voided for line in lines),
            "clock": Clock(logbooks([machine])[machine.pk], now),
        }
    return render(request, "maintenance/history.html", context)


def _export(machine: Machine, lines: Sequence[Line], format_name: str) -> HttpResponse:
    site, kind = machine.site, FORMATS[format_name]
    rows = (
        (
            *(site.code, machine.code, line.at.astimezone(site.zone).isoformat(), line.kind, line.what, line.meter),
            *(line.entered, "\n".join(line.changes), line.voided, site.simulated),
        )
        for line in lines
    )
    content = kind.write(COLUMNS, (dict(zip(COLUMNS, row, strict=True)) for row in rows))
    return download(content, f"history.{format_name}", kind.content_type)
