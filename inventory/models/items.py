from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.kept import kept
from core.models import Record, amount_field, history
from core.models.search import SearchIndex
from core.roles import Right
from core.validators import Between
from inventory.models.suppliers import Supplier

PIECES = kept("pcs")


class Item(Record):
    """The thing on the shelf. Several parts, of several types, may use one item."""

    class Policy(models.TextChoices):
        OPTIMISED = "optimised", _("Optimised")
        ON_NEED = "on-need", _("Ordered on need")

    site_path = None
    write_right = Right.SET_UP
    key = fixed = ("code",)
    searched = ("code", "name")

    code = models.CharField(_("code"), max_length=100, unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    unit = models.CharField(pgettext_lazy("of measure", "unit"), max_length=20, default=PIECES)
    unit_price = amount_field(_("unit price"), null=True, blank=True)
    lead_days = models.FloatField(
        _("lead time, days"), null=True, blank=True, validators=[Between(0, 3650)], help_text=_("From order to shelf.")
    )
    order_cost = amount_field(_("cost of placing an order"), null=True, blank=True)
    policy = models.CharField(
        pgettext_lazy("stock policy", "policy"),
        max_length=10,
        choices=Policy,
        default=Policy.OPTIMISED,
        help_text=_("A site's class minimum is a floor under either."),
    )
    criticality = models.FloatField(
        _("criticality"),
        default=1.0,
        validators=[Between(0.1, 100)],
        help_text=_("1 is normal. At 2, a shortage of it counts double."),
    )
    supplier = models.ForeignKey(
        Supplier, null=True, blank=True, on_delete=models.PROTECT, related_name="+", verbose_name=_("usual supplier")
    )
    reconditioned = models.BooleanField(
        pgettext_lazy("item", "reconditioned"),
        default=False,
        help_text=_("A unit that is replaced goes to the workshop, and comes back as a spare."),
    )

    history = history()

    class Meta:
        verbose_name = _("item")
        verbose_name_plural = _("items")
        ordering = ["code"]
        indexes = [SearchIndex(name="item_search", fields=["search_text"])]

    def __str__(self) -> str:
        return f"{self.code} {self.name}".strip()

    @property
    def in_pieces(self) -> bool:
        return bool(self.unit == PIECES)
