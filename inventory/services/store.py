"""Items and past usage."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Problem, refuse_if_any
from core.models import Site, User
from core.recompute.queue import Job, mark_stale
from core.services.erasing import erase
from core.services.records import Saved, future_problems, remove, require, require_at, store
from inventory.models import Item, StockTarget, Usage
from inventory.services.targets import recompute_site
from inventory.signals import prices_changed
from maintenance.models import Part
from planning.tasks import ADVICE

TARGETS = Job("targets", stage=4, subject=Site, run=recompute_site, can_wait=True)


@transaction.atomic
def save_items(*, records: Sequence[Item], by: User) -> Saved[Item]:
    saved = store(records, by=by)
    holding = StockTarget.objects.filter(item__in=saved.changed).order_by().values_list("site", flat=True)
    mark_stale(TARGETS, holding.distinct())
    repriced = [item.code for item in saved.changed if item.unit_price != item.as_loaded["unit_price"]]
    type_ids = set(Part.objects.filter(item__in=repriced).values_list("type", flat=True))
    mark_stale(ADVICE, type_ids)
    prices_changed.send(Item, type_ids=type_ids)
    return saved


def ensure_items(parts: Iterable[Part]) -> None:
    """Give each part its item. Whoever may save a part may do this, so it is done as the system."""
    names = {part.item: part.name for part in parts}
    known = Item.objects.in_bulk(names, field_name="code")
    save_items(
        records=[Item(code=code, name=name) for code, name in names.items() if code not in known], by=User.system()
    )


@transaction.atomic
def remove_item(*, record: Item, by: User) -> None:
    require(by, record.write_right)
    refuse_if_any(uses_of_item(record))
    remove(record=record, by=by)


def uses_of_item(item: Item) -> Iterator[Problem]:
    if part := Part.objects.filter(item=item.code).select_related("type").first():
        codes = {"item": item.code, "part": part.code, "type": part.type.code}
        yield Problem("", _("%(item)s cannot be deleted: part %(part)s of %(type)s uses it.") % codes)


@transaction.atomic
def save_usage(*, records: Sequence[Usage], by: User) -> Saved[Usage]:
    saved = store(records, by=by, check=lambda usage: future_problems(usage, "used_at"))
    mark_stale(TARGETS, (usage.site_id for usage in saved.written))
    return saved


def erase_at_sites(model: Any, *, ids: Sequence[int], by: User) -> None:
    """Take back an import's stock lines or usage."""
    site_ids = set(model.objects.filter(pk__in=ids).values_list("site", flat=True))
    for site_id in site_ids:
        require_at(site_id, by, model.write_right)
    erase(model, ids)
    mark_stale(TARGETS, site_ids)
