from functools import cached_property
from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _

from core.roles import RIGHTS, Right, Role
from core.text import fold


class User(AbstractUser):
    class Digest(models.TextChoices):
        DAILY = "daily", _("Every day")
        WEEKLY = "weekly", _("Every Monday")
        MONTHLY = "monthly", _("On the first of each month")

    role = models.CharField(_("role"), max_length=10, choices=Role, default=Role.MANAGER)
    # A flag of its own, so that losing one's last site never opens the whole fleet.
    all_sites = models.BooleanField(_("all sites"), default=False)
    sites = models.ManyToManyField("core.Site", blank=True, related_name="users", verbose_name=_("sites"))
    language = models.CharField(_("language"), max_length=10, blank=True)  # empty: the browser's
    digest = models.CharField(_("e-mail digest"), max_length=10, choices=Digest, blank=True)
    search_text = models.TextField(editable=False, default="")

    def save(self, *, update_fields: Any = None, **options: Any) -> None:
        self.search_text = fold(f"{self.username} {self.get_full_name()} {self.email}")
        super().save(update_fields=update_fields and [*update_fields, "search_text"], **options)

    @classmethod
    def system(cls) -> "User":
        """Whoever runs a command on the server. Never saved."""
        return cls(username="system", role=Role.ADMIN, all_sites=True)

    @cached_property
    def site_ids(self) -> frozenset[int]:
        return frozenset(self.sites.values_list("pk", flat=True))

    @property
    def device_key(self) -> str:
        """Names this user's queue on a device. The time tells apart installations that follow each other there."""
        return f"{self.pk}-{int(self.date_joined.timestamp())}"

    def may(self, right: Right) -> bool:
        return right in RIGHTS[self.role]


class ApiToken(models.Model):
    """Only the digest is kept; the token itself is shown once."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="tokens")
    name = models.CharField(_("name"), max_length=100)
    read_only = models.BooleanField(_("read-only"), default=False)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True, editable=False)
    revoked_at = models.DateTimeField(null=True, editable=False)
    search_text = models.TextField(editable=False, default="")

    def __str__(self) -> str:
        return self.name
