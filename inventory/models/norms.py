from django.db import models
from django.db.models import Q
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from core.models import Record, history
from core.roles import Right
from core.validators import Between

MOST_COUNT = 100_000


class NormCoefficient(Record):
    """Takes the place of one published coefficient or, at a count where none starts, adds a row to the table."""

    class Source(models.TextChoices):
        TUDOR = "tudor", "Tudor"
        ZIROJEVIC = "zirojevic", "Zirojević"

    class Factor(models.TextChoices):
        KA = "ka", "Ka"
        KB = "kb", "Kb"

    site_path = None
    write_right = Right.SET_UP
    key = fixed = ("table", "coefficient", "count")
    searched = ("table", "coefficient")

    table = models.CharField(_("table"), max_length=10, choices=Source)
    coefficient = models.CharField(
        _("coefficient"),
        max_length=2,
        choices=Factor,
        help_text=_("Ka goes by the number of machines, Kb by the pieces in each."),
    )
    count = models.PositiveIntegerField(
        pgettext_lazy("number of", "count"),
        validators=[Between(1, MOST_COUNT)],
        help_text=_("The value holds from this count up to the table's next row."),
    )
    value = models.FloatField(
        _("value"), validators=[Between(0, 1, above=True)], help_text=_("Above 0, and at most 1.")
    )

    history = history()

    class Meta:
        verbose_name = _("norm coefficient")
        verbose_name_plural = _("norm coefficients")
        ordering = ["table", "coefficient", "count"]
        constraints = [
            models.UniqueConstraint(name="norm_coefficient", fields=["table", "coefficient", "count"]),
            models.CheckConstraint(name="norm_coefficient_range", condition=Q(count__gte=1, value__gt=0, value__lte=1)),
        ]

    def __str__(self) -> str:
        names = {"author": self.get_table_display(), "factor": self.get_coefficient_display(), "count": self.count}
        return gettext("%(author)s's %(factor)s from %(count)s") % names
