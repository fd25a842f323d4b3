import gc
from importlib import import_module

from django.apps import AppConfig


class RemontConfig(AppConfig):
    name = "remont"

    def ready(self) -> None:
        import_module("remont.celery")
        # A recompute or an import makes millions of small tuples, and by default the collector walks the whole heap
        # again and again meanwhile.
        gc.set_threshold(50_000)
