"""The wear classes of Sichitiu's chapter 4: which repair a part can wait for."""

from django.db.models import Case, F, FloatField, OuterRef, Subquery, TextChoices, Value, When
from django.db.models.functions import Coalesce, Least
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from maintenance.models import CycleLevel, Level
from maintenance.models.catalogue import HOURS_A_MONTH

RAPID_HOURS = 10_512  # 1.2 years


class WearClass(TextChoices):
    RAPID = "rapid", _("Rapid: lasts up to 1.2 years")
    MEDIUM = "medium", _("Medium: cannot wait for the RK, so changed at an RC2")
    SLOW = "slow", _("Slow: lasts until the RK")

    @property
    def word(self) -> str:
        """Short enough for a table."""
        return {
            WearClass.RAPID: pgettext("wear class", "rapid"),
            WearClass.MEDIUM: pgettext("wear class", "medium"),
            WearClass.SLOW: pgettext("wear class", "slow"),
        }[self]


def wear_class() -> Case:
    """An annotation for parts. Null without a catalogue life, or without the RK that tells medium from slow."""
    months = F("interval_months") * HOURS_A_MONTH
    in_hours = Coalesce("interval_hours", months, output_field=FloatField())
    in_months = Coalesce(months, "interval_hours", output_field=FloatField())
    capital = CycleLevel.objects.filter(type=OuterRef("type"), level=Level.RK).order_by()
    interval = Subquery(capital.annotate(hours=Least(in_hours, in_months)).values("hours"))
    return Case(
        When(life_hours__lte=RAPID_HOURS, then=Value(WearClass.RAPID.value)),
        When(life_hours__lt=interval, then=Value(WearClass.MEDIUM.value)),
        When(life_hours__gte=interval, then=Value(WearClass.SLOW.value)),
    )
