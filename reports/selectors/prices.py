"""What a site's records cost. Where a card does not say, it is reckoned as in the plan, at today's prices."""

from collections.abc import Sequence
from math import isnan, nan
from typing import Any

from django.db.models import Q

from core.bulk import as_float, read_rows
from core.models import Site
from maintenance.logbook import CardRow, Logbook
from maintenance.models import STANDING, CycleLevel, FailureCard, Machine, Part
from planning.selectors.intervals import prices_of
from reports.tolls import Costs


def number(amount: Any) -> float:
    """NaN for one that is not known, and so for any product with it."""
    return nan if amount is None else float(amount)


class Prices:
    def __init__(self, site: Site, machines: Sequence[Machine]) -> None:
        types = {machine.type_id for machine in machines}
        parts = Part.objects.filter(type__in=types).order_by()
        rows = read_rows(parts, ["id", "item", "slots", "planned_cost"])
        prices = prices_of(parts.values("item"))
        self._price = {pk: prices.get(item, nan) for pk, item, _, _ in rows}
        self._planned = {pk: float(cost) if cost else self._price[pk] for pk, _, _, cost in rows}
        self._slots = {pk: count for pk, _, count, _ in rows}
        levels = read_rows(CycleLevel.objects.filter(type__in=types).order_by(), ["type", "level", "cost_percent"])
        self._percents = {(type_id, level): number(percent) for type_id, level, percent in levels}
        cards = FailureCard.objects.filter(STANDING, ~Q(parts_cost=None, labour_cost=None), site=site).order_by()
        self._stated = {
            row[0]: row[1:] for row in read_rows(cards, ["id", as_float("parts_cost"), as_float("labour_cost")])
        }

    def costs(self, machine: Machine, logbook: Logbook) -> Costs:
        a_percent = number(machine.replacement_value) / 100
        return Costs(
            cards={card.pk: self._of_card(card) for card in logbook.cards},
            repairs={
                row.pk: self._percents.get((machine.type_id, row.level), nan) * a_percent for row in logbook.repairs
            },
            replacements={
                row.pk: self._planned.get(row.part_id, nan) * (1 if row.slot else self._slots.get(row.part_id, nan))
                for row in logbook.replacements
            },
            hour_down=number(machine.downtime_cost_per_hour),
        )

    def _of_card(self, card: CardRow) -> float:
        """Its parts and its labour, or the one of them that is known."""
        spent, labour = self._stated.get(card.pk, (None, None))
        parts = self._price.get(card.part_id, nan) * card.quantity if spent is None and card.replaced else number(spent)
        return parts if labour is None else float(labour) + (0 if isnan(parts) else parts)
