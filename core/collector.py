"""Keeping Python's garbage collector out of work that makes many short-lived rows."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def paused() -> Iterator[None]:
    """It would walk the rows again and again, though they go by themselves when the work is done."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
