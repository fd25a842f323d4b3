"""Telling a worker that there is work, without ever making the writer wait or fail."""

import logging
import time
from threading import Thread
from typing import Any

from celery import current_app
from celery.bootsteps import StartStopStep

logger = logging.getLogger(__name__)

TIMEOUT_SECONDS = 0.5
QUIET_SECONDS = 10
SWEEP_SECONDS = 3
_quiet_until = 0.0


def ring() -> None:
    """Ask for a sweep. A lost ring loses nothing: each worker also sweeps by itself."""
    global _quiet_until
    if time.monotonic() < _quiet_until:
        return
    # A silent Redis would block for ever without these limits; the worker's own connection must not have them.
    limits = {"socket_timeout": TIMEOUT_SECONDS, "socket_connect_timeout": TIMEOUT_SECONDS, "max_retries": 0}
    try:
        with current_app.connection_for_write(transport_options=limits) as connection:
            current_app.send_task("core.tasks.sweep", connection=connection, retry=False, ignore_result=True)
    except Exception as error:
        _quiet_until = time.monotonic() + QUIET_SECONDS
        logger.warning("The broker did not answer (%s). Results will follow when it is back.", error)


class Sweeper(StartStopStep):
    """Makes every worker ring for itself, so that a lost ring is made good within seconds."""

    # A process that is forked while this thread is importing or logging can inherit a held lock.
    requires = ("celery.worker.components:Pool",)

    def start(self, parent: Any) -> None:
        Thread(target=self._keep_ringing, name="sweeper", daemon=True).start()

    def _keep_ringing(self) -> None:
        while True:
            ring()
            time.sleep(SWEEP_SECONDS)
