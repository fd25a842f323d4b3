"""This package's recompute jobs, and what makes their results stale."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django.dispatch import receiver

from core.models import Site
from core.recompute.queue import Job, mark_stale, register
from core.signals import sites_changed
from maintenance.models import Machine, MachineType
from maintenance.signals import machines_changed, types_changed
from planning.services.advice import recompute_advice
from planning.services.plans import recompute_plan
from reliability.signals import estimates_changed


def _advise(type_id: int, now: datetime) -> None:
    # Sister sites are planned again only when an interval has moved.
    if recompute_advice(type_id, now):
        replan_types([type_id])


ADVICE = register(Job("advice", stage=2, subject=MachineType, run=_advise))
PLAN = register(Job("plan", stage=3, subject=Site, run=recompute_plan, can_wait=True, seldom_moved=True))


def replan_types(type_ids: Iterable[int]) -> None:
    mark_stale(PLAN, Machine.objects.filter(type__in=type_ids).values_list("site", flat=True))


@receiver(estimates_changed)
def _on_estimates(type_id: int, **_: Any) -> None:
    mark_stale(ADVICE, [type_id])


@receiver(machines_changed)
def _on_machines(machines: Iterable[Machine], **_: Any) -> None:
    mark_stale(PLAN, (machine.site_id for machine in machines))


@receiver(types_changed)
def _on_types(type_ids: Iterable[int], **_: Any) -> None:
    replan_types(type_ids)


@receiver(sites_changed)
def _on_sites(site_ids: Iterable[int], **_: Any) -> None:
    mark_stale(PLAN, site_ids)
