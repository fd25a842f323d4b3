"""The Celery application: `celery -A remont.celery …`."""

import os

from celery import Celery

from core.recompute.doorbell import Sweeper

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "remont.settings")

app = Celery("remont", include=["core.tasks", "reports.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.steps["worker"].add(Sweeper)
# Without this, threads other than the main one fall back to Celery's own default broker.
app.set_default()
