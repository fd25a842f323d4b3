from importlib import import_module

from django.apps import AppConfig


class RemontConfig(AppConfig):
    name = "remont"

    def ready(self) -> None:
        import_module("remont.celery")
