from pathlib import Path

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.models import User
from maintenance.models.events import FailureCard


class Photo(models.Model):
    """A picture on a failure card. Its files are named by their content, and so never change."""

    site_path = "card__site"

    card = models.ForeignKey(FailureCard, on_delete=models.PROTECT, related_name="photos")
    digest = models.CharField(max_length=64, help_text="SHA-256 of the file as it was sent.")
    added_at = models.DateTimeField()
    added_by = models.ForeignKey(User, null=True, on_delete=models.PROTECT, related_name="+")

    class Meta:
        verbose_name = _("photo")
        verbose_name_plural = _("photos")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(name="photo_once", fields=["card", "digest"])]

    def __str__(self) -> str:
        return f"{self._meta.verbose_name} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("photo", args=[self.pk])

    def path(self, *, small: bool = False) -> Path:
        return Path(settings.MEDIA_ROOT, "photos", self.digest[:2], f"{self.digest}{'-small' if small else ''}.jpg")
