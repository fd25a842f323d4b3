"""Recomputing every result now, on several cores where the database allows it."""

import gc
import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from django.db import connection, connections

from core.recompute import queue

MOST_PROCESSES = 4
# With fewer results, starting processes would take longer than it saves.
WORTH_SHARING = 64


def process_count() -> int:
    """SQLite has one writer at a time, and a child would see nothing of an open transaction."""
    shareable = hasattr(os, "fork") and connection.vendor == "postgresql" and not connection.in_atomic_block
    return min(os.cpu_count() or 1, MOST_PROCESSES) if shareable else 1


def recompute_everything() -> None:
    queue.mark_everything_stale()
    stages = {job.name: queue.due_keys(job) for job in queue.by_stage() if job.is_result}
    if (processes := process_count()) > 1 and sum(map(len, stages.values())) >= WORTH_SHARING:
        connections.close_all()  # A forked process must not inherit an open connection.
        gc.freeze()  # Or each child's collector would touch, and so copy, all that it inherits.
        with ProcessPoolExecutor(processes, multiprocessing.get_context("fork")) as pool:
            for name, keys in stages.items():
                list(pool.map(partial(_run, name), keys, chunksize=1 + len(keys) // 200))
    queue.drain(wait=True)


def _run(job_name: str, key: int) -> None:
    queue.run_one(queue.JOBS[job_name], key, wait=True)
