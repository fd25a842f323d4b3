"""Items, stock and past usage."""

from collections.abc import Iterable, Sequence

from django.db import transaction
from django.utils import timezone

from core.errors import Problem, Refused
from core.models import Site, User
from core.recompute.queue import Job, mark_stale
from core.services.records import Saved, future_problems, remove, store
from inventory.models import Item, Movement, StockLine, StockTarget, Usage
from inventory.services.targets import recompute_site
from maintenance.models import Part
from planning.tasks import ADVICE

TARGETS = Job("targets", stage=4, subject=Site, run=recompute_site)


@transaction.atomic
def save_items(*, records: Sequence[Item], by: User) -> Saved[Item]:
    saved = store(records, by=by)
    holding = StockTarget.objects.filter(item__in=saved.changed).order_by().values_list("site", flat=True)
    mark_stale(TARGETS, holding.distinct())
    repriced = [item.code for item in saved.changed if item.unit_price != item.as_loaded["unit_price"]]
    mark_stale(ADVICE, Part.objects.filter(item__in=repriced).values_list("type", flat=True))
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
    if part := Part.objects.filter(item=record.code).select_related("type").first():
        raise Refused(Problem("", f"{record.code} cannot be deleted: part {part.code} of {part.type.code} uses it."))
    remove(record=record, by=by)


@transaction.atomic
def save_stock(*, records: Sequence[StockLine], by: User) -> Saved[StockLine]:
    """A new `on_hand` is a count: the ledger gets the difference."""
    lines = StockLine.objects.filter(pk__in=[line.pk for line in records if line.pk]).order_by("pk")
    before = dict(lines.select_for_update(no_key=True).values_list("pk", "on_hand"))
    for line in records:
        if line.pk and line.on_hand != line.as_loaded["on_hand"]:
            line.needs_count = False
    saved = store(records, by=by)
    counted = [line for line in saved.written if line.on_hand != line.as_loaded.get("on_hand", 0)]
    Movement.objects.bulk_create(
        Movement(
            site_id=line.site_id,
            line=line,
            kind="count",
            counted=line.on_hand,
            recorded_at=timezone.now(),
            change=line.on_hand - before.get(line.pk, 0),
            moved_at=timezone.now(),
            by=by if by.pk else None,
        )
        for line in counted
    )
    mark_stale(TARGETS, (line.site_id for line in saved.written))
    return saved


@transaction.atomic
def save_usage(*, records: Sequence[Usage], by: User) -> Saved[Usage]:
    saved = store(records, by=by, check=lambda usage: future_problems(usage, "used_at"))
    mark_stale(TARGETS, (usage.site_id for usage in saved.written))
    return saved
