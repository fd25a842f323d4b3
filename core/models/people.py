from functools import cached_property

from django.contrib.auth.models import AbstractUser
from django.db import models

from core.roles import RIGHTS, Right, Role


class User(AbstractUser):
    role = models.CharField(max_length=10, choices=Role, default=Role.MANAGER)
    # A flag of its own, so that losing one's last site never opens the whole fleet.
    all_sites = models.BooleanField(default=False)
    sites = models.ManyToManyField("core.Site", blank=True, related_name="users")

    @classmethod
    def system(cls) -> "User":
        """Whoever runs a command on the server. Never saved."""
        return cls(username="system", role=Role.ADMIN, all_sites=True)

    @cached_property
    def site_ids(self) -> frozenset[int]:
        return frozenset(self.sites.values_list("pk", flat=True))

    def may(self, right: Right) -> bool:
        return right in RIGHTS[self.role]


class ApiToken(models.Model):
    """Only the digest is kept; the token itself is shown once."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Token {self.pk} of {self.user}"
