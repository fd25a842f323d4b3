"""What the queue looks like from outside."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Exists, Max, OuterRef, Q
from django.utils import timezone

from core.models import Pulse, StaleResult

FAILED_AFTER_ATTEMPTS = 3
WORKER_SILENCE = timedelta(minutes=1)
BACKUP_PULSE = "backup"
BACKUP_IS_OLD_AFTER = timedelta(days=7)


@dataclass(frozen=True)
class QueueStatus:
    pending: int
    failed: int
    worker_seen_at: datetime | None
    last_result_at: datetime | None

    @property
    def worker_is_silent(self) -> bool:
        return self.worker_seen_at is None or timezone.now() - self.worker_seen_at > WORKER_SILENCE


def queue_status(only: Q | None = None) -> QueueStatus:
    results = StaleResult.objects.filter(only or Q()).values("job", "key").annotate(most=Max("attempts"))
    attempts = list(results.values_list("most", flat=True))
    failed = sum(most >= FAILED_AFTER_ATTEMPTS for most in attempts)
    pulses = dict(Pulse.objects.values_list("name", "at"))
    return QueueStatus(len(attempts) - failed, failed, pulses.get(Pulse.Name.WORKER), pulses.get(Pulse.Name.RESULT))


def is_stale(job_name: str, key_path: str) -> Exists:
    """An annotation: whether the row's result is waiting for a recompute."""
    return Exists(StaleResult.objects.filter(job=job_name, key=OuterRef(key_path)))
