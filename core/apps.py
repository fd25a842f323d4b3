from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CoreConfig(AppConfig):
    name = "core"

    def ready(self) -> None:
        # Each app registers its resources, what an import may create, its calculators, and its recompute jobs.
        for room in ("resources", "imports", "calculators", "tasks"):
            autodiscover_modules(room)
