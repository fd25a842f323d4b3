import django_filters
from django.utils.translation import gettext_lazy as _

from core.filters import Filters, code_filter, period_filters
from maintenance.filters import OfMachineFilters, level_filter
from planning.models import Basis


class PlanFilters(OfMachineFilters):
    level = level_filter()
    from_, to = period_filters("start", django_filters.DateFilter)


class PlannedReplacementFilters(PlanFilters):
    searched = ("machine__search_text", "part__search_text")

    part = code_filter(_("Part"), "part__code")


class WindowFilters(Filters):
    site = code_filter(_("Site"), "site__code")


class OfPartFilters(Filters):
    searched = ("part__search_text",)

    type = code_filter(_("Type"), "part__type__code")
    part = code_filter(_("Part"), "part__code")


class AdviceFilters(OfPartFilters):
    basis = django_filters.ChoiceFilter(label=_("Interval from"), choices=Basis.choices, empty_label=_("All"))
