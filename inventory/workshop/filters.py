from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from core.filters import period_filters
from inventory.filters import OfItemFilters
from inventory.models.workshop import AWAY, UnitStatus


class UnitFilters(OfItemFilters):
    searched = ("search_text", "item__search_text", "machine__search_text")
    number_prefix = "U-"

    status = django_filters.ChoiceFilter(
        label=_("Status"),
        choices=[("away", _("Not yet back")), *UnitStatus.choices],
        empty_label=_("All"),
        method="by_status",
    )
    from_, to = period_filters("removed_at")

    def by_status(self, rows: QuerySet[Any], name: str, status: str) -> QuerySet[Any]:
        return rows.filter(status__in=AWAY if status == "away" else [status])
