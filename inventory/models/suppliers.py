from django.db import models
from django.utils.translation import gettext_lazy as _

from core.models import Record, history
from core.roles import Right


class Supplier(Record):
    """A firm that the fleet buys from."""

    site_path = None
    write_right = Right.SET_UP
    key = ("code",)
    searched = ("code", "name", "note")

    code = models.CharField(_("code"), max_length=40, unique=True)
    name = models.CharField(_("name"), max_length=200)
    email = models.EmailField(_("e-mail"), blank=True)
    phone = models.CharField(_("phone"), max_length=60, blank=True)
    address = models.TextField(_("address"), max_length=500, blank=True, help_text=_("Printed on its purchase orders."))
    note = models.TextField(_("note"), max_length=2000, blank=True)

    history = history()

    class Meta:
        verbose_name = _("supplier")
        verbose_name_plural = _("suppliers")
        ordering = ["code"]

    def __str__(self) -> str:
        return self.name
