import time
from datetime import timedelta

from celery import shared_task
from django.utils import timezone

from core.importing.services import IMPORTS
from core.models import Pulse
from core.recompute import queue

HEARTBEAT_SECONDS = 5
# Exposure grows and due dates pass even when nobody writes.
REFRESH_AFTER = timedelta(hours=6)
_seen_at = -float(HEARTBEAT_SECONDS)

queue.register(IMPORTS)


@shared_task
def sweep() -> None:
    _show_alive()
    queue.drain(on_progress=_show_alive)


@shared_task
def refresh_aged() -> None:
    if not Pulse.objects.filter(name=Pulse.Name.REFRESH, at__gt=timezone.now() - REFRESH_AFTER).exists():
        queue.mark_everything_stale()


def _show_alive() -> None:
    global _seen_at
    if time.monotonic() - _seen_at >= HEARTBEAT_SECONDS:
        queue.beat(Pulse.Name.WORKER)
        _seen_at = time.monotonic()
