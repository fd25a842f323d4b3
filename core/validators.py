"""Field checks that pages, the API and imports share through the models."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from zoneinfo import available_timezones

from django.core.exceptions import ValidationError
from django.utils.deconstruct import deconstructible
from django.utils.translation import gettext as _

from core.text import figure

FIRST_YEAR, LAST_YEAR = 1900, 2200


@deconstructible
@dataclass
class Between:
    """A number within limits. Django's own limit validators let NaN through."""

    low: float
    high: float
    above: bool = False

    def __call__(self, value: float | Decimal) -> None:
        if not self.low <= value <= self.high or (self.above and value == self.low):
            limits = {"low": figure(self.low, 6), "high": figure(self.high, 6)}
            if self.above:
                raise ValidationError(_("Must be above %(low)s and at most %(high)s.") % limits)
            raise ValidationError(_("Must be at least %(low)s and at most %(high)s.") % limits)


def believable_year(value: date) -> None:
    if not FIRST_YEAR <= value.year <= LAST_YEAR:
        raise ValidationError(
            _("The year must be between %(first)s and %(last)s.") % {"first": FIRST_YEAR, "last": LAST_YEAR}
        )


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def known_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(
            _("“%(name)s” is not a time zone. Use a name such as Europe/Zagreb or UTC.") % {"name": name}
        )
