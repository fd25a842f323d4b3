"""This package's recompute job, what makes its results stale, and the digests."""

from collections.abc import Iterable
from typing import Any

from celery import shared_task
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from core.recompute.queue import Job, mark_stale, register
from core.signals import sites_changed
from inventory.signals import prices_changed
from maintenance.models import Machine
from maintenance.signals import machines_changed, types_changed
from planning.models import ApprovedPlan
from reports.services import digests
from reports.services.sums import recompute_machine

# Last, so that it never delays an estimate or a stock target.
SUMS = register(Job("sums", stage=5, subject=Machine, run=recompute_machine))


@shared_task
def send_digests() -> None:
    digests.send_due(now=timezone.now())


def _add_up_again(**conditions: Any) -> None:
    mark_stale(SUMS, Machine.objects.filter(**conditions).order_by().values_list("pk", flat=True))


@receiver(machines_changed)
def _on_machines(machines: Iterable[Machine], **_: Any) -> None:
    mark_stale(SUMS, (machine.pk for machine in machines if machine.pk))


@receiver([types_changed, prices_changed])
def _on_types(type_ids: Iterable[int], **_: Any) -> None:
    _add_up_again(type__in=type_ids)


@receiver(sites_changed)
def _on_sites(site_ids: Iterable[int], **_: Any) -> None:
    _add_up_again(site__in=site_ids)


@receiver(post_save, sender=ApprovedPlan)
def _on_approval(instance: ApprovedPlan, **_: Any) -> None:
    _add_up_again(site=instance.site_id)
