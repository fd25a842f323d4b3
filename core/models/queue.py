from django.db import models


class StaleResult(models.Model):
    """One write's note that a result must be recomputed. Writers only insert, so they never wait for each other."""

    job = models.CharField(max_length=20)
    key = models.BigIntegerField()
    attempts = models.PositiveIntegerField(default=0)
    retry_at = models.DateTimeField(null=True)
    error = models.TextField(default="")

    class Meta:
        indexes = [models.Index(fields=["job", "key"])]

    def __str__(self) -> str:
        return f"{self.job} {self.key}"


class Pulse(models.Model):
    """When something last happened in the background."""

    class Name(models.TextChoices):
        WORKER = "worker"
        RESULT = "result"
        REFRESH = "refresh"

    name = models.CharField(max_length=20, primary_key=True, choices=Name)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.name} at {self.at}"
