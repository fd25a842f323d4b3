"""The API's rate limit. Each web process counts in its own memory, so that no request waits on Redis or a write."""

import time
from collections import Counter
from threading import Lock
from typing import Any

from django.conf import settings
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from core.people.address import client_address

# Without a login there are only the schema and its page.
STRANGERS_A_MINUTE = 60


class Tally:
    """Requests by caller in the current minute of the clock."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._minute = 0
        self._counts = Counter[object]()

    def add(self, caller: object, minute: int) -> int:
        with self._lock:
            if minute != self._minute:
                self._minute, self._counts = minute, Counter()
            self._counts[caller] += 1
            return self._counts[caller]


class RequestsAMinute(BaseThrottle):
    """By user, since anyone can make more tokens."""

    tally = Tally()

    def allow_request(self, request: Request, view: Any) -> bool:
        minute, self._second = divmod(int(time.time()), 60)
        if request.user.is_authenticated:
            return self.tally.add(request.user.pk, minute) <= settings.API_REQUESTS_A_MINUTE
        return self.tally.add(client_address(request), minute) <= STRANGERS_A_MINUTE

    def wait(self) -> int:
        return 60 - self._second
