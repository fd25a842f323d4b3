"""This package's recompute job, and what makes its results stale."""

from collections.abc import Iterable
from typing import Any

from django.dispatch import receiver

from core.recompute.queue import mark_stale, register
from core.signals import sites_changed
from maintenance.models import Machine
from maintenance.services.routines import ROUTINES
from maintenance.signals import machines_changed

register(ROUTINES)


def _reschedule(**conditions: Any) -> None:
    machines = Machine.objects.filter(ROUTINES.only, **conditions)
    mark_stale(ROUTINES, machines.values_list("pk", flat=True))


@receiver(machines_changed)
def _on_machines(machines: Iterable[Machine], **_: Any) -> None:
    _reschedule(pk__in=[machine.pk for machine in machines])


@receiver(sites_changed)
def _on_sites(site_ids: Iterable[int], **_: Any) -> None:
    _reschedule(site__in=site_ids)
