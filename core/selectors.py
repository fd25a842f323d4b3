from typing import Any

from django.db.models import Q

from core.recompute.status import queue_status


def freshness_of(job: str, key: int | None) -> dict[str, Any]:
    """The state of the results that a page rests on: one job's, one of its keys', or all."""
    only = Q(job=job) if job else Q()
    status = queue_status(only & Q(key=key) if key else only)
    stamp = str(status.last_result_at.timestamp()) if status.last_result_at else ""
    return {"status": status, "job": job, "key": key or "", "stamp": stamp}
