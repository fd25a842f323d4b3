"""This package's recompute job, and what makes its results stale."""

from collections.abc import Iterable
from typing import Any

from django.dispatch import receiver

from core.bulk import as_float, read_rows
from core.recompute.queue import mark_stale, register
from core.signals import sites_changed
from inventory.models import Item
from inventory.services.issues import draw_for_cards, draw_for_order
from inventory.services.store import TARGETS, ensure_items
from maintenance.models import Machine, Part
from maintenance.signals import cards_saved, machines_changed, parts_used, types_changed
from planning.signals import plan_changed, prices_wanted
from reliability.signals import estimates_changed

register(TARGETS)


@receiver(types_changed)
def _on_types(parts: Iterable[Part], **_: Any) -> None:
    ensure_items(parts)


@receiver(machines_changed)
def _on_machines(machines: Iterable[Machine], **_: Any) -> None:
    # The estimates would mark these anyway. Marked now, they show as stale at once and come before sister sites.
    mark_stale(TARGETS, (machine.site_id for machine in machines))


@receiver(parts_used)
def _on_parts_used(signal: Any, sender: Any, **used: Any) -> None:
    draw_for_order(**used)


@receiver(cards_saved)
def _on_cards_saved(signal: Any, sender: Any, **saved: Any) -> None:
    draw_for_cards(**saved)


@receiver(estimates_changed)
def _on_estimates(type_id: int, **_: Any) -> None:
    mark_stale(TARGETS, Machine.objects.filter(type=type_id).values_list("site", flat=True))


@receiver(plan_changed)
def _on_plan(site_id: int, **_: Any) -> None:
    mark_stale(TARGETS, [site_id])


@receiver(sites_changed)
def _on_sites(site_ids: Iterable[int], **_: Any) -> None:
    mark_stale(TARGETS, site_ids)


@receiver(prices_wanted)
def _answer_prices(item_codes: Iterable[str], **_: Any) -> dict[str, float]:
    priced = Item.objects.filter(code__in=item_codes, unit_price__gt=0).order_by()
    return dict(read_rows(priced, ["code", as_float("unit_price")]))
