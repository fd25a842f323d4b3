import django_filters
from django import forms
from django.utils.translation import gettext_lazy as _

from core.filters import EntryFilters, Filters, code_filter, period_filters
from maintenance.models import Level


def level_filter() -> django_filters.ChoiceFilter:
    return django_filters.ChoiceFilter(
        label=_("Level"), choices=[(level, level) for level in Level.values], empty_label=_("All")
    )


class PartFilters(Filters):
    type = code_filter(_("Type"), "type__code")
    part = code_filter(_("Part"), "code")
    item = code_filter(_("Item"), "item")


class CycleFilters(Filters):
    searched = ("search_text", "type__search_text")

    type = code_filter(_("Type"), "type__code")


class MachineFilters(Filters):
    searched = ("search_text", "type__search_text")

    site = code_filter(_("Site"), "site__code")
    machine = code_filter(_("Machine"), "code")
    type = code_filter(_("Type"), "type__code")


class OfMachineFilters(Filters):
    """For anything with a `site` and a `machine`."""

    searched: tuple[str, ...] = ("machine__search_text",)

    site = code_filter(_("Site"), "site__code")
    machine = code_filter(_("Machine"), "machine__code")
    type = code_filter(_("Type"), "machine__type__code")


class ReadingFilters(OfMachineFilters, EntryFilters):
    from_, to = period_filters("read_at")


class CardFilters(OfMachineFilters, EntryFilters):
    searched = ("search_text", "machine__search_text", "part__search_text")

    part = code_filter(_("Part"), "part__code")
    ref = django_filters.CharFilter(widget=forms.HiddenInput)
    from_, to = period_filters("failed_at")


class ReplacementFilters(OfMachineFilters, EntryFilters):
    searched = CardFilters.searched

    part = code_filter(_("Part"), "part__code")
    from_, to = period_filters("replaced_at")


class RepairFilters(OfMachineFilters, EntryFilters):
    level = level_filter()
    from_, to = period_filters("started_at")
