"""Wiring: settings, routes, Celery, the `remont` command, the menu and search, backups, and the example fleet."""
