from core.filters import EntryFilters, Filters, code_filter, period_filters


class OfItemFilters(Filters):
    searched = ("item__search_text",)

    site = code_filter("Site", "site__code")
    item = code_filter("Item", "item__code")


class UsageFilters(OfItemFilters, EntryFilters):
    from_, to = period_filters("used_at")
