import django_filters
from django.utils.translation import gettext_lazy as _

from core.filters import EntryFilters, Filters, code_filter, period_filters
from maintenance.filters import OfMachineFilters
from maintenance.models.catalogue import MOST_SLOTS


class WearLimitFilters(Filters):
    searched = ("search_text", "part__search_text")

    type = code_filter(_("Type"), "part__type__code")
    part = code_filter(_("Part"), "part__code")


class OfWearLimitFilters(OfMachineFilters):
    """For anything with a `machine`, a `limit` and a `slot`."""

    searched: tuple[str, ...] = ("machine__search_text", "limit__search_text", "limit__part__search_text")

    part = code_filter(_("Part"), "limit__part__code")
    slot = django_filters.NumberFilter(label=_("Slot"), min_value=1, max_value=MOST_SLOTS)


class WearMeasurementFilters(OfWearLimitFilters, EntryFilters):
    searched = ("search_text", *OfWearLimitFilters.searched)

    from_, to = period_filters("measured_at")
