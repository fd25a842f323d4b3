"""Recomputing every result now, on several cores where the database allows it."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from django.db import connection, connections

from core.recompute import queue

MOST_PROCESSES = 4
# With fewer results of a kind, starting processes would take longer than it saves.
WORTH_SHARING = 16


def recompute_everything() -> None:
    queue.mark_everything_stale()
    processes = min(os.cpu_count() or 1, MOST_PROCESSES)
    # SQLite has one writer at a time, and a child would see nothing of an open transaction.
    if processes > 1 and hasattr(os, "fork") and connection.vendor == "postgresql" and not connection.in_atomic_block:
        for job in (job for job in queue.by_stage() if job.is_result):
            keys = queue.due_keys(job)
            if len(keys) < WORTH_SHARING:
                _run_all(job.name, keys)
                continue
            connections.close_all()  # A forked process must not inherit an open connection.
            shares = [keys[at::processes] for at in range(processes)]
            with ProcessPoolExecutor(processes, mp_context=multiprocessing.get_context("fork")) as pool:
                list(pool.map(partial(_run_all, job.name), shares))
    queue.drain(wait=True)


def _run_all(job_name: str, keys: list[int]) -> None:
    for key in keys:
        queue.run_one(queue.JOBS[job_name], key, wait=True)
