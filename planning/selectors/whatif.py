"""The normative cycle, an edited one and the evidence-based plan, for one type's machines at one site."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from django.utils.translation import gettext as _

from core.errors import Problem, Refused, refuse_if_any
from core.models import Site
from maintenance.models import Level, MachineType
from maintenance.services.catalogue import nesting_problems
from planning.models import PartAdvice
from planning.schedule import whatif
from planning.schedule.cycle import Step
from planning.selectors.intervals import intervals_in_force, prices_of
from planning.selectors.outlook import cycles_of
from reliability.models import MachineEstimate, PartEstimate, TypeEstimate

EDITABLE = {"hours": "hours", "months": "months", "days": "downtime_days"}


@dataclass(frozen=True)
class WhatIf:
    machines: int
    cycle: Sequence[Step]
    normative: whatif.Year
    edited: whatif.Year
    evidence_based: whatif.Year


def edit_name(level: str, what: str) -> str:
    return f"{level.lower()}_{what}"


def what_if(site: Site, machine_type: MachineType, edits: Mapping[str, Any]) -> WhatIf:
    """`edits` has names such as `rc1_hours`, `rc1_months` and `rc1_days`. Raises Refused unless they nest."""
    cycle = cycles_of([machine_type.pk])[machine_type.pk]
    absent = {edit_name(level, what) for level in {*Level.values} - {step.level for step in cycle} for what in EDITABLE}
    refuse_if_any(Problem(name, _("The cycle has no such level.")) for name in absent & edits.keys())
    changed = [
        replace(
            step,
            **{
                field: edits[name] for what, field in EDITABLE.items() if (name := edit_name(step.level, what)) in edits
            },
        )
        for step in cycle
    ]
    for what in ("hours", "months"):
        intervals = [(step.level, getattr(step, what)) for step in changed]
        refuse_if_any(Problem(edit_name(higher, what), message) for _, higher, message in nesting_problems(intervals))
    fleet = _fleet(site, machine_type)
    years = whatif.normative(fleet, cycle), whatif.edited(fleet, cycle, changed), whatif.evidence_based(fleet, cycle)
    return WhatIf(fleet.machines, changed, *years)


def _fleet(site: Site, machine_type: MachineType) -> whatif.Fleet:
    sisters = MachineEstimate.objects.filter(site=site, machine__type=machine_type, machine__retired=None)
    rows = list(sisters.values_list("hours_per_day", "machine__replacement_value", "machine__downtime_cost_per_hour"))
    if not rows:
        raise Refused(Problem("type", _("The site has no machine of this type in service.")))
    daily, value, hourly = (fmean([float(row[at]) for row in rows if row[at] is not None] or [0]) for at in range(3))
    whole = TypeEstimate.objects.get(type=machine_type)
    estimates = PartEstimate.objects.filter(part__type=machine_type).select_related("part").in_bulk()
    advice = PartAdvice.objects.filter(part__type=machine_type).in_bulk()
    prices = prices_of({estimate.part.item for estimate in estimates.values()})
    stoppage = (whole.mttr_hours or 0) * hourly
    parts = []
    for row in intervals_in_force([machine_type.pk])[machine_type.pk]:
        estimate, advised = estimates.get(row.pk), advice.get(row.pk)
        price = prices.get(estimate.part.item, 0) if estimate else 0
        planned = (advised and advised.planned_cost) or price
        failure = (advised and advised.failure_cost) or planned + stoppage
        life = estimate.part.life_hours if estimate else None
        parts.append(
            whatif.PartModel(
                row.pk, row.assembly_id, row.slots, _law(estimate), life, row.usual.hours, planned, failure
            )
        )
    other_failures = max(0, whole.failures - sum(estimate.failures for estimate in estimates.values()))
    other_rate = other_failures / whole.operating_hours if whole.operating_hours else 0
    return whatif.Fleet(len(rows), daily / 24, value, whole.mttr_hours or 0, parts, other_rate, stoppage)


def _law(estimate: PartEstimate | None) -> tuple[float, float] | None:
    """The fit where it shows that age matters, and otherwise the observed rate."""
    if estimate and estimate.shape and estimate.scale and estimate.pattern in PartEstimate.AGEING:
        return estimate.shape, estimate.scale
    return (1, 1 / estimate.observed_rate) if estimate and estimate.observed_rate else None
