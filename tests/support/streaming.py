"""A client that sends cards without a pause, and each again under its `ref` until it is acknowledged."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from http.client import HTTPException
from threading import Event

from tests.support.processes import wait_until

LOSES_EVERY = 4  # It takes no notice of every fourth card's first reply, as if that had been lost on the way.


class Stream:
    def __init__(self, server):
        self.acknowledged = []
        self.failed_tries = 0
        self._server = server
        self._first_at = datetime.now(UTC) - timedelta(days=100)

    @contextmanager
    def flowing(self):
        """Cards flow before the block, during it and after it. The last is acknowledged too."""
        enough, abandoned = Event(), Event()
        with ThreadPoolExecutor(1) as pool:
            self._sending = pool.submit(self._send, enough, abandoned)
            try:
                self.wait_for_more()
                yield
                self.wait_for_more()
                enough.set()
                wait_until(self._sending.done, "the last card was acknowledged")
            finally:
                enough.set()
                abandoned.set()
            self._sending.result()

    def wait_for_more(self):
        wanted = len(self.acknowledged) + LOSES_EVERY
        wait_until(lambda: len(self.acknowledged) >= wanted or self._sending.done(), "more cards were acknowledged")

    def wait_for_trouble(self):
        before = self.failed_tries
        wait_until(lambda: self.failed_tries > before or self._sending.done(), "a card was not taken")

    def _send(self, enough, abandoned):
        while not enough.wait(0.02):
            number = len(self.acknowledged)
            card = {"site": "A", "machine": "P1", "part": "100.001", "ref": f"card-{number}"}
            card["failed_at"] = (self._first_at + timedelta(hours=number)).isoformat()
            self._deliver(card, abandoned)
            if number % LOSES_EVERY == 0:
                assert self._deliver(card, abandoned) == 200
            self.acknowledged.append(card["ref"])

    def _deliver(self, card, abandoned):
        headers = {"Authorization": f"Token {self._server.token}", "Content-Type": "application/json"}
        while not abandoned.is_set():
            try:
                status, content = self._server.request("POST", "/api/v1/failure-cards/", json.dumps(card), headers)
            except (OSError, HTTPException):
                status = None
            if status and status < 500:
                assert status in (200, 201), content
                return status
            self.failed_tries += 1
            time.sleep(0.2)
        return None
