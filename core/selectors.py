from typing import Any

from django.db.models import Q
from django.utils import timezone

from core.models import Pulse
from core.recompute.status import BACKUP_IS_OLD_AFTER, BACKUP_PULSE, queue_status


def freshness_of(job: str, key: int | None) -> dict[str, Any]:
    """The state of the results that a page rests on: one job's, one of its keys', or all."""
    only = Q(job=job) if job else Q()
    status = queue_status(only & Q(key=key) if key else only)
    stamp = str(status.last_result_at.timestamp()) if status.last_result_at else ""
    return {"status": status, "job": job, "key": key or "", "stamp": stamp}


def last_backup() -> dict[str, Any]:
    at = Pulse.objects.filter(name=BACKUP_PULSE).values_list("at", flat=True).first()
    return {"at": at, "is_old": at is not None and timezone.now() - at > BACKUP_IS_OLD_AFTER}
