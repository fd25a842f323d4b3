"""This package's recompute job, what makes its results stale, and the digests."""

from collections.abc import Iterable
from typing import Any

from celery import shared_task
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from core.models import Site
from core.recompute.queue import Job, mark_stale, register
from core.signals import sites_changed
from inventory.signals import prices_changed, targets_changed
from maintenance.models import Machine
from maintenance.signals import machines_changed, types_changed
from planning.models import ApprovedPlan
from reports.services import digests
from reports.services.stores import recompute_store
from reports.services.sums import recompute_sums

# Last, so that it never delays an estimate or a stock target.
SUMS = register(Job("sums", stage=5, subject=Site, run=recompute_sums))


@shared_task
def send_digests() -> None:
    digests.send_due(now=timezone.now())


@receiver(targets_changed)
def _on_targets(site_id: int, **_: Any) -> None:
    """At once, so that the store's figures always agree with the lists behind them."""
    recompute_store(site_id)


@receiver(machines_changed)
def _on_machines(machines: Iterable[Machine], **_: Any) -> None:
    mark_stale(SUMS, (machine.site_id for machine in machines))


@receiver([types_changed, prices_changed])
def _on_types(type_ids: Iterable[int], **_: Any) -> None:
    site_ids = Machine.objects.filter(type__in=type_ids).order_by().values_list("site", flat=True)
    mark_stale(SUMS, site_ids, pressing=False)


@receiver(sites_changed)
def _on_sites(site_ids: Iterable[int], **_: Any) -> None:
    mark_stale(SUMS, site_ids)


@receiver(post_save, sender=ApprovedPlan)
def _on_approval(instance: ApprovedPlan, **_: Any) -> None:
    mark_stale(SUMS, [instance.site_id])
