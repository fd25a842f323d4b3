import django_filters

from core.filters import code_filter, period_filters
from maintenance.filters import OfMachineFilters, level_filter


class PlanFilters(OfMachineFilters):
    level = level_filter()
    from_, to = period_filters("start", django_filters.DateFilter)


class PlannedReplacementFilters(PlanFilters):
    searched = ("machine__search_text", "part__search_text")

    part = code_filter("Part", "part__code")
