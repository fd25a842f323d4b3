from django.db import models

from core.models import Record, history
from core.roles import Right


class Supplier(Record):
    """A firm that the fleet buys from."""

    site_path = None
    write_right = Right.SET_UP
    key = ("code",)
    searched = ("code", "name", "note")

    code = models.CharField(max_length=40, unique=True)
    name = models.CharField(max_length=200)
    email = models.EmailField("e-mail", blank=True)
    phone = models.CharField(max_length=60, blank=True)
    address = models.TextField(max_length=500, blank=True, help_text="Printed on its purchase orders.")
    note = models.TextField(max_length=2000, blank=True)

    history = history()

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return self.name
