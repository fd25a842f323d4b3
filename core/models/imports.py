from pathlib import Path

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.models.people import User


class Import(models.Model):
    """A file on its way in, and afterwards what it did."""

    class State(models.TextChoices):
        DRAFT = "draft", _("Not imported yet")
        CHECKING = "checking", _("Being checked")
        IMPORTING = "importing", _("Being imported")
        DONE = "done", _("Imported")
        UNDOING = "undoing", _("Being undone")
        UNDONE = "undone", pgettext_lazy("import", "Undone")

    kind = models.CharField(max_length=40)
    file_name = models.CharField(max_length=200)
    by = models.ForeignKey(User, null=True, on_delete=models.PROTECT, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)
    # Who asked for the work in hand, and in which language its report is written.
    asked_by = models.ForeignKey(User, null=True, on_delete=models.PROTECT, related_name="+")
    language = models.CharField(max_length=10, default="en")

    header = models.CharField(max_length=32, db_index=True, help_text="A digest of the titles, to find a match again.")
    layout = models.JSONField(default=dict, help_text="The file's sheets, and its titles with a few cells of each.")
    rows = models.PositiveIntegerField(default=0)
    recipe = models.JSONField(default=dict)
    report = models.JSONField(default=dict)
    trouble = models.TextField(default="", help_text="Why the last thing asked for could not be done at all.")
    steps = models.JSONField(default=list, help_text="The journal, from which it is undone.")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("import-detail", args=[self.pk])

    @property
    def is_busy(self) -> bool:
        return self.state in (self.State.CHECKING, self.State.IMPORTING, self.State.UNDOING)

    def path(self, what: str) -> Path:
        """`source` is the upload, `findings` its full list as CSV, and `progress` how far the work in hand has come."""
        return Path(settings.MEDIA_ROOT, "imports", f"{self.pk}.{what}")
