import django_filters
from django.utils.translation import gettext_lazy as _

from core.filters import Filters, Tick, code_filter, period_filters
from maintenance.filters import OfMachineFilters, level_filter
from planning.models import Basis


class PlanFilters(OfMachineFilters):
    level = level_filter()
    from_, to = period_filters("start", django_filters.DateFilter)


class DraftFilters(PlanFilters):
    overdue = django_filters.BooleanFilter(
        label=_("Overdue only"),
        method=lambda rows, name, ticked: rows.filter(overdue=True) if ticked else rows,
        widget=Tick,
        help_text="An overdue stop keeps the `start` on which it fell due, so `from` today leaves it out.",
    )


class PlannedReplacementFilters(DraftFilters):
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
