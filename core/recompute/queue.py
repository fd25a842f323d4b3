"""Marking results as stale, and bringing them up to date."""

import logging
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import connection, transaction
from django.db.models import Max, Min, Model, Q
from django.utils import timezone

from core.models import Pulse, StaleResult
from core.recompute.doorbell import ring

logger = logging.getLogger(__name__)

FIRST_RETRY = timedelta(seconds=2)
LONGEST_RETRY = timedelta(minutes=10)


@dataclass(frozen=True)
class Job:
    """One kind of result, computed for one row of `subject` at a time. Lower stages feed higher ones."""

    name: str
    stage: int
    subject: type[Model]
    run: Callable[[int, datetime], None]
    is_result: bool = True  # False for work that someone asks for, and that is never done again unasked


JOBS: dict[str, Job] = {}


def register(job: Job) -> Job:
    JOBS[job.name] = job
    return job


def mark_stale(job: Job, keys: Iterable[int]) -> None:
    """Call this in the transaction that makes the results stale, so that neither is saved without the other."""
    if StaleResult.objects.bulk_create([StaleResult(job=job.name, key=key) for key in sorted(set(keys))]):
        transaction.on_commit(ring)


@transaction.atomic
def mark_everything_stale() -> None:
    for job in (job for job in JOBS.values() if job.is_result):
        mark_stale(job, job.subject._default_manager.values_list("pk", flat=True))
    beat(Pulse.Name.REFRESH)


def beat(name: str) -> None:
    Pulse.objects.bulk_create(
        [Pulse(name=name, at=timezone.now())], update_conflicts=True, unique_fields=["name"], update_fields=["at"]
    )


def drain(*, wait: bool = False, on_progress: Callable[[], None] = lambda: None) -> None:
    """Recompute until nothing is due. With `wait`, also wait for results that another worker has in hand."""
    progress = True
    while progress:
        progress = False
        for job in sorted(JOBS.values(), key=lambda job: job.stage):
            for key in _due_keys(job):
                progress |= _run(job, key, wait=wait)
                on_progress()


def _due() -> Q:
    return Q(retry_at=None) | Q(retry_at__lte=timezone.now())


def _due_keys(job: Job) -> list[int]:
    oldest_first = StaleResult.objects.filter(_due(), job=job.name).values("key").annotate(first=Min("pk"))
    return list(oldest_first.order_by("first").values_list("key", flat=True))


def _run(job: Job, key: int, *, wait: bool) -> bool:
    """Recompute one result. False if another worker has it in hand."""
    with transaction.atomic():
        if not _lock(job, key, wait=wait):
            return False
        marks = StaleResult.objects.filter(job=job.name, key=key)
        if not marks.filter(_due()).exists():
            return True
        # Marks are listed before any input is read. A write that lands later leaves its own mark, which survives.
        seen = StaleResult.objects.filter(pk__in=list(marks.values_list("pk", flat=True)[:10_000]))
        try:
            with transaction.atomic():
                if job.subject._default_manager.filter(pk=key).exists():
                    job.run(key, timezone.now())
        except Exception as error:
            logger.exception("Recomputing %s %s failed", job.name, key)
            attempts = seen.aggregate(most=Max("attempts"))["most"] + 1
            delay = min(FIRST_RETRY * 2 ** min(attempts - 1, 20), LONGEST_RETRY)
            seen.delete()
            StaleResult.objects.create(
                job=job.name, key=key, attempts=attempts, retry_at=timezone.now() + delay, error=repr(error)
            )
        else:
            seen.delete()
            beat(Pulse.Name.RESULT)
    return True


def _lock(job: Job, key: int, *, wait: bool) -> bool:
    """Hold this result until the transaction ends, so that an older run never overwrites a newer.

    The lock dies with its worker. SQLite needs none: a transaction there holds the whole database.
    """
    if connection.vendor != "postgresql":
        return True
    function = "pg_advisory_xact_lock" if wait else "pg_try_advisory_xact_lock"
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(hashtextextended(%s, 0))", [f"{job.name} {key}"])
        return wait or bool(cursor.fetchone()[0])
