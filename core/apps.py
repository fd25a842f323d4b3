from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CoreConfig(AppConfig):
    name = "core"

    def ready(self) -> None:
        # Each app registers its resources, its calculators, and its recompute jobs with the signals that set them off.
        for room in ("resources", "calculators", "tasks"):
            autodiscover_modules(room)
