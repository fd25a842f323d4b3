"""Sending each user's digest at most once a period."""

import logging
import time
from datetime import datetime, timedelta

from django.conf import settings
from django.core.mail import get_connection
from django.db.models import Q
from django.utils import translation

from core.models import Site, User
from reports.mail import digest_message
from reports.models import Digest
from reports.periods import DAY, Period, first_of_month
from reports.selectors.scope import Scope

logger = logging.getLogger(__name__)

MORNING = timedelta(hours=6)
FIRST_RETRY, LONGEST_RETRY = timedelta(minutes=2), timedelta(hours=2)
# An embedded installation has one worker, which also has results to recompute. The next beat takes up the rest.
TURN_SECONDS = 10


def send_due(*, now: datetime) -> None:
    if not settings.EMAIL_HOST:
        return
    deadline = time.monotonic() + TURN_SECONDS
    for digest, user, period in _due(now):
        if time.monotonic() > deadline:
            return
        # One statement, outside any transaction: of several workers exactly one changes the row.
        if Digest.objects.filter(_waiting(now), pk=digest.pk).update(claimed_at=now):
            _send(digest, user, period, now)


def _waiting(now: datetime) -> Q:
    return Q(claimed_at=None) & (Q(retry_at=None) | Q(retry_at__lte=now))


def _due(now: datetime) -> list[tuple[Digest, User, Period]]:
    """Those that have failed least come first, so that a bad address holds up nobody."""
    readers = User.objects.filter(is_active=True, digest__in=User.Digest.values).exclude(email="")
    sites, found = list(Site.objects.all()), []
    for user in readers.prefetch_related("sites").order_by("pk"):
        if own := sites if user.all_sites else list(user.sites.all()):
            period = _latest_period(user.digest, own, now)
            digest, new = Digest.objects.get_or_create(user=user, frequency=user.digest, day=period.end)
            if new:
                Digest.objects.filter(user=user, day__lt=period.end - 62 * DAY).delete()
            if digest.claimed_at is None:
                found.append((digest, user, period))
    return sorted(found, key=lambda due: due[0].attempts)


def _latest_period(frequency: str, sites: list[Site], now: datetime) -> Period:
    """The last day, week or month that has been over for some hours at all of the user's sites."""
    today = min(site.date_at(now - MORNING) for site in sites)
    if frequency == User.Digest.MONTHLY:
        return Period.months_to(first_of_month(today, -1), 1)
    if frequency == User.Digest.WEEKLY:
        monday = today - today.weekday() * DAY
        return Period(monday - 7 * DAY, monday)
    return Period(today - DAY, today)


def _send(digest: Digest, user: User, period: Period, now: datetime) -> None:
    """A worker that dies here leaves its claim standing: a digest may be lost, but is not sent twice."""
    sent = False
    try:
        with translation.override(user.language or settings.LANGUAGE_CODE):
            message = digest_message(Scope(user, now), period)
        with get_connection() as server:
            sent = bool(server.send_messages([message]))
    except Exception as error:
        if sent:  # The server took it, and only its goodbye failed.
            return
        logger.warning("The digest for %r was not sent (%r). It will be tried again.", user.username, error)
        delay = min(FIRST_RETRY * 2 ** min(digest.attempts, 20), LONGEST_RETRY)
        Digest.objects.filter(pk=digest.pk).update(claimed_at=None, attempts=digest.attempts + 1, retry_at=now + delay)
