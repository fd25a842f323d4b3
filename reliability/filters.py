import django_filters

from core.filters import Filters, code_filter
from reliability.models import PartEstimate


class PartEstimateFilters(Filters):
    searched = ("part__search_text",)

    type = code_filter("Type", "part__type__code")
    part = code_filter("Part", "part__code")
    pattern = django_filters.ChoiceFilter(label="Pattern", choices=PartEstimate.Pattern.choices, empty_label="All")


class TypeEstimateFilters(Filters):
    searched = ("type__search_text",)

    type = code_filter("Type", "type__code")


class StudyFilters(Filters):
    site = code_filter("Site", "site__code")
