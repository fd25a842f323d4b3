from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CoreConfig(AppConfig):
    name = "core"

    def ready(self) -> None:
        # Each app registers its resources, and its recompute jobs with the signals that set them off.
        autodiscover_modules("resources")
        autodiscover_modules("tasks")
