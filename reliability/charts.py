"""Chart data, in the form that static/remont/charts.js draws."""

import math
from collections.abc import Mapping
from datetime import datetime
from typing import Any

import numpy as np

from reliability.models import PartEstimate
from reliability.stats import weibull
from reliability.stats.availability import Uptime

Chart = dict[str, Any]


def reliability_chart(estimate: PartEstimate) -> Chart | None:
    """R(t): the fitted law over the Kaplan-Meier steps or, with no fit, the constant rate in use."""
    life = estimate.part.life_hours
    if estimate.shape and estimate.scale:
        label, shape, scale = "Weibull fit", estimate.shape, estimate.scale
    elif estimate.rate:
        label, shape, scale = "If the rate is constant", 1.0, 1 / estimate.rate
    else:
        return None
    # The curve is not drawn far past the ages that anyone has seen.
    reach = max(1.25 * estimate.oldest_hours, 1.25 * (life or 0)) or scale
    ages = np.linspace(0, reach, 61)
    series = [_line(label, zip(ages, 100 * weibull.survival(ages, shape, scale), strict=True), "main")]
    if estimate.survival:
        steps = [[0, 1], *estimate.survival, [estimate.oldest_hours, estimate.survival[-1][1]]]
        series.append(_line("Observed (Kaplan-Meier)", ((age, 100 * share) for age, share in steps), "steps"))
    lowest = min(point[1] for line in series for point in line["points"])
    floor = 0 if lowest < 60 else min(99, math.floor(lowest - (100 - lowest) / 4))
    if life:
        series.append(_line("Catalogue life", [(life, floor), (life, 100)], "marker"))
    return {
        "kind": "lines",
        "x": {"title": "Age, running hours", "min": 0},
        "y": {"title": "Still working, %", "min": floor, "max": 100},
        "series": series,
    }


def stops_chart(months: Mapping[str, Uptime]) -> Chart | None:
    """The share of each month lost to planned stops and to failures."""
    if not any(month.planned_stop_hours or month.failure_stop_hours for month in months.values()):
        return None
    kinds = (("Planned stops", "planned_stop_hours", "main"), ("Failures", "failure_stop_hours", "alarm"))
    return {
        "kind": "bars",
        "labels": [f"{datetime.strptime(month, '%Y-%m'):%b %Y}" for month in months],
        "x": {"title": "Month"},
        "y": {"title": "Time stopped, %", "min": 0},
        "series": [
            {
                "label": label,
                "style": style,
                "values": [round(100 * getattr(m, name) / (m.calendar_hours or 1), 2) for m in months.values()],
            }
            for label, name, style in kinds
        ],
    }


def _line(label: str, points: Any, style: str) -> dict[str, Any]:
    return {"label": label, "style": style, "points": [[round(float(x), 2), round(float(y), 4)] for x, y in points]}
