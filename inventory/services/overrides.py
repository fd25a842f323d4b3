from collections.abc import Iterator, Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Problem
from core.models import User
from core.recompute.queue import mark_stale
from core.services.records import Saved, remove, store
from core.text import exact
from inventory.models import StockLine, TargetOverride
from inventory.services.store import TARGETS


@transaction.atomic
def save_overrides(*, records: Sequence[TargetOverride], by: User) -> Saved[TargetOverride]:
    floors = StockLine.objects.filter(site__in={record.site_id for record in records}, class_minimum__gt=0)
    minimums = {(site, item): least for site, item, least in floors.values_list("site", "item", "class_minimum")}

    def check(override: TargetOverride) -> Iterator[Problem]:
        if override.order_up_to <= override.reorder_point and override.reorder_point:
            yield Problem("order_up_to", _("This must be above the reorder point."), override)
        elif override.order_up_to < (least := minimums.get((override.site_id, override.item_id), 0)):
            message = _("This is under the class minimum of %(minimum)s.") % {"minimum": exact(least)}
            yield Problem("order_up_to", message, override)

    saved = store(records, by=by, check=check)
    mark_stale(TARGETS, (override.site_id for override in saved.written))
    return saved


@transaction.atomic
def remove_override(*, record: TargetOverride, by: User) -> None:
    remove(record=record, by=by)
    mark_stale(TARGETS, [record.site_id])
