"""Marking results as stale, and bringing them up to date.

A mark is pressing if someone's entry waits on it. Any other, such as a sister site's or the periodic refresh's, gives
way to those, and carries its time in `retry_at`.
"""

import logging
import time
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import chain

from django.db import connection, transaction
from django.db.models import Max, Min, Model, Q
from django.utils import timezone

from core import collector
from core.models import Pulse, StaleResult
from core.recompute.doorbell import ring

logger = logging.getLogger(__name__)

FIRST_RETRY = timedelta(seconds=2)
LONGEST_RETRY = timedelta(minutes=10)
LONGEST_WAIT = timedelta(seconds=30)
OVERDUE_SHARE = 0.5
PATIENCE_SECONDS = 5

# While a result is being computed, whether it is pressing.
_run_is_pressing = ContextVar[bool | None]("run_is_pressing", default=None)
_held_since: dict[str, dict[int, float]] = {}  # by job and key: when this process first found it in other hands


@dataclass(frozen=True)
class Job:
    """One kind of result, computed for one row of `subject` at a time. Lower stages feed higher ones."""

    name: str
    stage: int
    subject: type[Model]
    run: Callable[[int, datetime], None]
    is_result: bool = True  # False for work that someone asks for, and that is never done again unasked
    only: Q = field(default_factory=Q)  # the subjects that can have such a result
    can_wait: bool = False  # when it is stale only because another result moved
    seldom_moved: bool = False  # by the lower stages, so that a worker with nothing else to do need not wait for them


JOBS: dict[str, Job] = {}


def register(job: Job) -> Job:
    JOBS[job.name] = job
    return job


def by_stage() -> list[Job]:
    return sorted(JOBS.values(), key=lambda job: job.stage)


def mark_stale(job: Job, keys: Iterable[int], *, pressing: bool = True) -> None:
    """Call this in the transaction that makes the results stale, so that neither is saved without the other."""
    if (follows_pressing := _run_is_pressing.get()) is not None:
        pressing = follows_pressing and not job.can_wait
    since = None if pressing else timezone.now()
    marks = [StaleResult(job=job.name, key=key, retry_at=since) for key in sorted(set(keys))]
    StaleResult.objects.bulk_create(marks)
    # A worker goes on to one result by itself, and calls for help only with more.
    if len(marks) > (0 if follows_pressing is None else 1):
        transaction.on_commit(ring)


@transaction.atomic
def mark_everything_stale() -> None:
    for job in (job for job in JOBS.values() if job.is_result):
        subjects = job.subject._default_manager.filter(job.only).order_by()
        mark_stale(job, subjects.values_list("pk", flat=True), pressing=False)
    beat(Pulse.Name.REFRESH)


def beat(name: str) -> None:
    Pulse.objects.bulk_create(
        [Pulse(name=name, at=timezone.now())], update_conflicts=True, unique_fields=["name"], update_fields=["at"]
    )


def drain(*, wait: bool = False, on_progress: Callable[[], None] = lambda: None) -> None:
    """Recompute until nothing is due. With `wait`, also wait for results that another worker has in hand."""

    def run(job: Job, key: int) -> bool:
        done = run_one(job, key, wait=wait)
        on_progress()
        return done

    while _one_round(run):
        pass


def _one_round(run: Callable[[Job, int], bool]) -> bool:
    """What is pressing, stage by stage; then the rest, until the next entry. False if nothing was done."""
    jobs, done, began = by_stage(), list[bool](), time.monotonic()
    entered = StaleResult.objects.filter(retry_at=None, job__in=[job.name for job in jobs if job.is_result])
    # An entry that lands during the round must not have its late stages run before its early ones.
    entered_before = _entered_now([job for job in jobs if job.can_wait])
    for job in jobs:
        keys = entered_before[job.name] if job.can_wait else due_keys(job, pressing=True)
        ran = {key: run(job, key) for key in keys}
        done += ran.values()
        held = [key for key in ran if not ran[key]]
        entered = entered.exclude(job=job.name, key__in=held) if held else entered
        if job.is_result and _is_about_to_change(job, held):
            # Later stages would rest on a result that is about to change. Its worker goes on to them itself.
            for later in (later for later in jobs if later.seldom_moved and later.stage > job.stage):
                done += [run(later, key) for key in due_keys(later, pressing=True)]
            return any(done)
    if entered.exists():
        _serve_overdue(run, seconds=OVERDUE_SHARE * (time.monotonic() - began))
        return True
    for job in jobs:
        for key in due_keys(job):
            done.append(run(job, key))
            if entered.exists():
                return True
    return any(done)


def _entered_now(jobs: list[Job]) -> dict[str, list[int]]:
    """By job, the pressing keys. One that may be run early can be stale again, and still precedes what rests on it."""
    own = {job.name: due_keys(job, pressing=True) for job in jobs}
    found = dict(own)
    for job in (job for job in jobs if job.seldom_moved):
        fed = (own[later.name] for later in jobs if later.stage >= job.stage and later.subject is job.subject)
        found[job.name] = list(dict.fromkeys(chain.from_iterable(fed)))
    return found


def _serve_overdue(run: Callable[[Job, int], bool], *, seconds: float) -> None:
    """A stream of entries must not starve the rest: the oldest get this much time, and one turn at least."""
    until = time.monotonic() + seconds
    overdue = StaleResult.objects.filter(retry_at__lt=timezone.now() - LONGEST_WAIT, job__in=JOBS)
    for name, key in dict.fromkeys(overdue.order_by("retry_at", "pk").values_list("job", "key")[:1000]):
        run(JOBS[name], key)
        if time.monotonic() >= until:
            return


def _is_about_to_change(job: Job, held: list[int]) -> bool:
    """Whether another worker has just taken up one of these. One that hangs must not hold up the whole fleet."""
    now, earlier = time.monotonic(), _held_since.get(job.name, {})
    _held_since[job.name] = {key: earlier.get(key, now) for key in held}
    return any(now - since < PATIENCE_SECONDS for since in _held_since[job.name].values())


def due_keys(job: Job, *, pressing: bool = False) -> list[int]:
    """Oldest first."""
    due = Q(retry_at=None) if pressing else Q(retry_at=None) | Q(retry_at__lte=timezone.now())
    oldest_first = StaleResult.objects.filter(due, job=job.name).values("key").annotate(first=Min("pk"))
    return list(oldest_first.order_by("first").values_list("key", flat=True))


def run_one(job: Job, key: int, *, wait: bool) -> bool:
    """Recompute one result. False if another worker has it in hand."""
    with transaction.atomic():
        if not _lock(job, key, wait=wait):
            return False
        # Marks are listed before any input is read. A write that lands later leaves its own mark, which survives.
        marks = dict(StaleResult.objects.filter(job=job.name, key=key).values_list("pk", "retry_at")[:10_000])
        pressing, now = None in marks.values(), timezone.now()
        if not (pressing or any(at and at <= now for at in marks.values())):
            return True
        seen = StaleResult.objects.filter(pk__in=marks)
        try:
            with transaction.atomic():
                if job.subject._default_manager.filter(pk=key).exists():
                    _compute(job, key, pressing=pressing)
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


def _compute(job: Job, key: int, *, pressing: bool) -> None:
    token = _run_is_pressing.set(pressing if job.is_result else None)
    try:
        with collector.paused() if job.is_result else nullcontext():
            job.run(key, timezone.now())
    finally:
        _run_is_pressing.reset(token)


def _lock(job: Job, key: int, *, wait: bool) -> bool:
    """Hold this result until the transaction ends, so that an older run never overwrites a newer.

    The lock dies with its worker. SQLite needs none: a transaction there holds the whole database.
    """
    if connection.vendor != "postgresql":
        return True
    function = "pg_advisory_xact_lock" if wait else "pg_try_advisory_xact_lock"
    # A result need not wait for the disk: if a crash loses it, its marks come back with the same stroke.
    hurry = ", set_config('synchronous_commit', 'off', true)" if job.is_result else ""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(hashtextextended(%s, 0)){hurry}", [f"{job.name} {key}"])
        return wait or bool(cursor.fetchone()[0])
