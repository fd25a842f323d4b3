"""Summing up a site's store, and picking out its shortages, when its targets have been recomputed."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from math import nan
from typing import Any

import numpy as np
from django.db.models import Count, F, FloatField, Q, Sum

from core.bulk import read_rows
from inventory.models import StockLine, StockTarget
from inventory.targets.filters import REPORTS
from maintenance.models import Machine, Part
from reports.layouts import SHORTAGES, STORE, STORE_FIGURES, UNDER_MINIMUM
from reports.selectors.prices import number
from reports.services.sheets import keep

OF_STORE = Q(kind__in=[layout.kind for layout in (STORE, UNDER_MINIMUM, SHORTAGES)])


def recompute_store(site_id: int) -> None:
    targets = StockTarget.objects.filter(site=site_id).order_by("item_id")
    figures = targets.aggregate(
        items=Count("pk"),
        **{f"of_{name.replace('-', '_')}": Count("pk", filter=only) for name, (_, only) in REPORTS.items()},
        of_to_order=Count("pk", filter=Q(order_now__gt=0)),
        of_order_value=Sum("order_value", default=0, output_field=FloatField()),
    ) | StockLine.objects.filter(site=site_id, on_hand__gt=0).aggregate(
        lines=Count("pk"),
        of_value=Sum(F("on_hand") * F("item__unit_price"), default=0, output_field=FloatField()),
        of_unpriced=Count("pk", filter=Q(item__unit_price=None)),
    )
    found: dict[Any, list[Any]] = {}
    if figures["items"] or figures["lines"]:
        found[STORE] = [(site_id, *(figures[f"of_{name}"] for name in STORE_FIGURES))]
    if figures["of_under_minimum"]:
        under = targets.filter(REPORTS["under-minimum"][1])
        found[UNDER_MINIMUM] = [
            (site_id, item, minimum - on_hand, number(price or None))
            for item, minimum, on_hand, price in under.values_list(
                "item", "class_minimum", "on_hand", "item__unit_price"
            )
        ]
    if figures["of_short"]:
        columns = ("item", "item__code", "short_on", "unplanned_demand", "lead_days")
        short = list(targets.filter(REPORTS["short"][1]).values_list(*columns))
        dearest = _dearest_hours(site_id, [row[1] for row in short])
        found[SHORTAGES] = [
            (site_id, item, day.toordinal(), demand, lead_days, dearest.get(code, nan) if demand else nan)
            for item, code, day, demand, lead_days in short
        ]
    keep(site_id, OF_STORE, ((layout, date.min, np.array(rows, layout.row)) for layout, rows in found.items()))


def _dearest_hours(site_id: int, item_codes: Sequence[str]) -> dict[str, float]:
    """By item code: the highest cost of an hour down among the site's machines that use it."""
    priced = Machine.objects.filter(site=site_id).exclude(downtime_cost_per_hour=None)
    of_type = dict(read_rows(priced.order_by("downtime_cost_per_hour"), ["type", "downtime_cost_per_hour"]))
    found: dict[str, float] = defaultdict(float)
    for code, type_id in read_rows(
        Part.objects.filter(item__in=item_codes, type__in=of_type).order_by(), ["item", "type"]
    ):
        found[code] = max(found[code], float(of_type[type_id]))
    return found
