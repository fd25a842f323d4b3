import django_filters
from django.utils.translation import gettext_lazy as _

from core.filters import Filters, code_filter
from reliability.models import PartEstimate


class PartEstimateFilters(Filters):
    searched = ("part__search_text",)

    type = code_filter(_("Type"), "part__type__code")
    part = code_filter(_("Part"), "part__code")
    pattern = django_filters.ChoiceFilter(
        label=_("Pattern"), choices=PartEstimate.Pattern.choices, empty_label=_("All")
    )


class TypeEstimateFilters(Filters):
    searched = ("type__search_text",)

    type = code_filter(_("Type"), "type__code")


class StudyFilters(Filters):
    site = code_filter(_("Site"), "site__code")
