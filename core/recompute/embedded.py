"""Celery on threads of the web process, for an installation with no Redis."""

from threading import Thread
from typing import Any

from celery import current_app
from celery.beat import EmbeddedService
from celery.worker import WorkController


def start_worker_threads() -> None:
    worker = WorkController(
        app=current_app,
        pool_cls="solo",
        concurrency=1,
        without_heartbeat=True,
        without_mingle=True,
        without_gossip=True,
    )
    Thread(target=worker.start, name="worker", daemon=True).start()
    beat: Any = EmbeddedService(current_app, thread=True, scheduler_cls="celery.beat:Scheduler")
    beat.start()
