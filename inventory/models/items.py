from django.db import models

from core.models import Record, amount_field, history
from core.roles import Right
from core.validators import Between
from inventory.models.suppliers import Supplier


class Item(Record):
    """The thing on the shelf. Several parts, of several types, may use one item."""

    class Policy(models.TextChoices):
        OPTIMISED = "optimised", "Optimised"
        ON_NEED = "on-need", "Ordered on need"

    site_path = None
    write_right = Right.SET_UP
    key = fixed = ("code",)
    searched = ("code", "name")

    code = models.CharField(max_length=100, unique=True)
    name = models.CharField(max_length=200, blank=True)
    unit = models.CharField(max_length=20, default="pcs")
    unit_price = amount_field("unit price", null=True, blank=True)
    lead_days = models.FloatField(
        "lead time, days", null=True, blank=True, validators=[Between(0, 3650)], help_text="From order to shelf."
    )
    order_cost = amount_field("cost of placing an order", null=True, blank=True)
    policy = models.CharField(
        max_length=10,
        choices=Policy,
        default=Policy.OPTIMISED,
        help_text="A site's class minimum is a floor under either.",
    )
    criticality = models.FloatField(
        default=1.0,
        validators=[Between(0.1, 100)],
        help_text="1 is normal. At 2, a shortage of it counts double.",
    )
    supplier = models.ForeignKey(
        Supplier, null=True, blank=True, on_delete=models.PROTECT, related_name="+", verbose_name="usual supplier"
    )
    reconditioned = models.BooleanField(
        default=False, help_text="A unit that is replaced goes to the workshop, and comes back as a spare."
    )

    history = history()

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return f"{self.code} {self.name}".strip()
