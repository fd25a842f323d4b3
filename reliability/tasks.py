"""This package's recompute job, and what makes its results stale."""

from collections.abc import Iterable
from typing import Any

from django.dispatch import receiver

from core.recompute.queue import Job, mark_stale, register
from core.signals import sites_changed
from maintenance.models import Machine, MachineType
from maintenance.signals import machines_changed, types_changed
from reliability.services.estimates import recompute_type

ESTIMATES = register(Job("estimates", stage=1, subject=MachineType, run=recompute_type))


@receiver(machines_changed)
def _on_machines(machines: Iterable[Machine], **_: Any) -> None:
    mark_stale(ESTIMATES, (machine.type_id for machine in machines))


@receiver(types_changed)
def _on_types(type_ids: Iterable[int], **_: Any) -> None:
    mark_stale(ESTIMATES, type_ids)


@receiver(sites_changed)
def _on_sites(site_ids: Iterable[int], **_: Any) -> None:
    mark_stale(ESTIMATES, Machine.objects.filter(site__in=site_ids).values_list("type", flat=True))
