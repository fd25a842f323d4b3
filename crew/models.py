from django.db import models

from core.models import User
from maintenance.models import FailureCard


class Receipt(models.Model):
    """Proof that an entry from a device has arrived, by whichever way. It outlasts any later correction."""

    key = models.CharField(max_length=32, primary_key=True)
    digest = models.CharField(max_length=32, help_text="Of what the entry said.")
    received_at = models.DateTimeField()
    received_by = models.ForeignKey(User, null=True, on_delete=models.PROTECT, related_name="+")
    card = models.ForeignKey(FailureCard, null=True, on_delete=models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.key
