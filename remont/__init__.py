"""Wiring: settings, routes, Celery, the `remont` command and the overview page."""
