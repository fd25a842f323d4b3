"""The queue as one user may see it: only the results of subjects that they may open."""

from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Count, Max, Model, Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.importing.services import IMPORTS, imports_of
from core.models import StaleResult, User
from core.recompute.doorbell import ring
from core.recompute.queue import JOBS, Job
from core.recompute.status import FAILED_AFTER_ATTEMPTS, QueueStatus, queue_status
from core.scoping import visible

MOST_FAILURES_SHOWN = 50
_FAILED = Q(attempts__gte=FAILED_AFTER_ATTEMPTS)
_LABELS = {
    "estimates": _("Reliability estimates"),
    "routines": _("Routines"),
    "advice": _("Replacement advice"),
    "plan": _("Repair plan"),
    "targets": _("Stock targets"),
    "sums": _("Monthly sums"),
    "imports": _("Imports"),
}


class Backlog(NamedTuple):
    label: StrOrPromise
    pending: int
    failed: int


class Failure(NamedTuple):
    label: StrOrPromise
    subject: Model | None
    attempts: int
    cause: str


def status_for(user: User) -> QueueStatus:
    return queue_status(_seen_by(user))


def by_job(user: User) -> list[Backlog]:
    counts = (
        _marks(user)
        .values_list("job")
        .annotate(results=Count("key", distinct=True), failed=Count("key", distinct=True, filter=_FAILED))
    )
    found = {name: (results - failed, failed) for name, results, failed in counts}
    jobs = sorted(JOBS.values(), key=lambda job: job.stage)
    return [Backlog(_label(job.name), *found.get(job.name, (0, 0))) for job in jobs]


def failures(user: User) -> list[Failure]:
    latest = _marks(user).filter(_FAILED).values("job", "key").annotate(last=Max("pk")).values("last")
    marks = StaleResult.objects.filter(pk__in=latest).order_by("-attempts", "job", "key")[:MOST_FAILURES_SHOWN]
    return [
        Failure(
            _label(mark.job),
            _subjects(JOBS[mark.job], user).filter(pk=mark.key).first(),
            mark.attempts,
            # A recompute reads the whole fleet, so its message may quote any site. The kind of error cannot.
            mark.error if user.all_sites else mark.error.partition("(")[0],
        )
        for mark in marks
    ]


def retry(user: User) -> None:
    """End the wait before the next attempt. A result counts as failed until one succeeds."""
    _marks(user).exclude(attempts=0).update(retry_at=None)
    transaction.on_commit(ring)


def _label(job_name: str) -> StrOrPromise:
    return _LABELS.get(job_name, job_name)


def _marks(user: User) -> QuerySet[StaleResult]:
    return StaleResult.objects.filter(_seen_by(user))


def _seen_by(user: User) -> Q:
    seen = Q()
    for job in JOBS.values():
        seen |= Q(job=job.name, key__in=_subjects(job, user).order_by().values("pk"))
    return seen


def _subjects(job: Job, user: User) -> QuerySet[Any]:
    return imports_of(user) if job is IMPORTS else visible(job.subject, user)
