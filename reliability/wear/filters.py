import django_filters
from django.utils.translation import gettext_lazy as _

from maintenance.wear.filters import OfWearLimitFilters
from reliability.models import WearTrend


class WearTrendFilters(OfWearLimitFilters):
    state = django_filters.ChoiceFilter(label=_("State"), choices=WearTrend.State.choices, empty_label=_("All"))
