"""The charts of estimates and analyses."""

import math
from collections.abc import Mapping
from datetime import datetime
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from core import text
from core.charts import Chart, curve, lines
from reliability.stats import weibull
from reliability.stats.analysis import Analysis
from reliability.stats.availability import Uptime
from reliability.stats.trend import Trend

_PAPER_PERCENTS = (0.0001, 0.001, 0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 40, 63.2, 90, 99, 99.9)
_STEPS = 60
_MOST_POINTS = 200


def _age_axis(unit: str) -> dict[str, Any]:
    return {"title": _("Age, %(unit)s") % {"unit": unit}, "min": 0}


def survival_chart(
    analysis: Analysis, unit: str, *, rate: float | None = None, life: float | None = None
) -> Chart | None:
    """R(t): the fitted law or, with no fit, the constant `rate`, over the observed steps and the catalogue `life`."""
    fit = analysis.fit
    if fit.shape and fit.scale:
        label, shape, scale = _("Weibull fit"), fit.shape, fit.scale
    elif rate:
        label, shape, scale = _("If the rate is constant"), 1.0, 1 / rate
    else:
        return None
    # The curve is not drawn far past the ages that anyone has seen.
    ages = np.linspace(0, 1.25 * max(analysis.oldest, life or 0) or scale, _STEPS + 1)
    series = [curve(label, zip(ages, 100 * weibull.survival(ages, shape, scale), strict=True))]
    if analysis.survival:
        steps = [(0, 1), *analysis.survival, (analysis.oldest, analysis.survival[-1][1])]
        series.append(curve(_("Observed (Kaplan-Meier)"), ((age, 100 * share) for age, share in steps), "steps"))
    lowest = min(point[1] for line in series for point in line["points"])
    floor = 0 if lowest < 60 else min(99, math.floor(lowest - (100 - lowest) / 4))
    if life:
        series.append(curve(_("Catalogue life"), [(life, floor), (life, 100)], "marker"))
    return lines(_age_axis(unit), {"title": _("Still working, %"), "min": floor, "max": 100}, series)


def law_chart(shape: float, scale: float) -> Chart:
    ages = np.linspace(0, weibull.life_at(0.01, shape, scale), _STEPS + 1)
    series = [curve("R(t)", zip(ages, 100 * weibull.survival(ages, shape, scale), strict=True))]
    return lines({"title": _("Age"), "min": 0}, {"title": _("Still working, %"), "min": 0, "max": 100}, series)


def hazard_chart(analysis: Analysis, unit: str) -> Chart | None:
    shape, scale = analysis.fit.shape, analysis.fit.scale
    if not (shape and scale):
        return None
    ages = np.linspace(0, analysis.oldest, _STEPS + 1)[1:]
    rates = [1000 * weibull_hazard(age, shape, scale) for age in ages]
    series = [curve(_("Hazard of the Weibull fit"), zip(ages, rates, strict=True))]
    return lines(_age_axis(unit), {"title": _("Failures per 1,000 %(unit)s") % {"unit": unit}, "min": 0}, series)


def weibull_hazard(age: float, shape: float, scale: float) -> float:
    return math.exp(min(700, math.log(shape / scale) + (shape - 1) * math.log(age / scale)))


def paper_chart(analysis: Analysis, unit: str) -> Chart | None:
    """Weibull probability paper, on which the law is a straight line with the shape as its slope."""

    def height(failed: float) -> float:
        return math.log(-math.log1p(-failed))

    points = [(age, height(failed)) for age, failed in analysis.plot_points if 0 < failed < 1]
    shape, scale = analysis.fit.shape, analysis.fit.scale
    if not (points and shape and scale):
        return None
    first, last = min(age for age, _ in points) / 2, max(age for age, _ in points) * 2
    low, high = min(y for _, y in points) - 0.7, min(height(0.999), max(y for _, y in points) + 0.9)
    series = [
        curve(_("Failures"), points, "points"),
        curve(_("Weibull fit"), [(age, shape * math.log(age / scale)) for age in (first, last)]),
    ]
    for label, side in ((_("90 % bounds"), "lower"), ("", "upper")):
        edge = [(getattr(bounds, side), height(1 - bounds.reliability)) for bounds in analysis.band]
        series.append(curve(label, [point for point in edge if point[0]], "marker"))
    ticks = [
        [height(percent / 100), text.exact(percent, 4)]
        for percent in _PAPER_PERCENTS
        if low <= height(percent / 100) <= high
    ]
    x = _age_axis(unit) | {"log": True, "min": first, "max": last}
    return lines(x, {"title": _("Failed, %"), "min": low, "max": high, "ticks": ticks}, series)


def trend_chart(trend: Trend, unit: str) -> Chart | None:
    if not trend.mean_cumulative:
        return None
    kept = trend.mean_cumulative[:: -math.ceil(len(trend.mean_cumulative) / _MOST_POINTS)][::-1]
    series = [curve(_("Observed"), [(0, 0), *kept], "steps")]
    if (shape := trend.power_law.shape) and (scale := trend.power_law.scale):
        ages = np.linspace(0, kept[-1][0], _STEPS + 1)
        series.append(curve(_("Power law"), zip(ages, (ages / scale) ** shape, strict=True)))
    return lines(_age_axis(unit), {"title": _("Failures so far, a machine"), "min": 0}, series)


def stops_chart(months: Mapping[str, Uptime]) -> Chart | None:
    """The share of each month lost to planned stops and to failures."""
    if not any(month.planned_stop_hours or month.failure_stop_hours for month in months.values()):
        return None
    kinds = ((_("Planned stops"), "planned_stop_hours", "main"), (_("Failures"), "failure_stop_hours", "alarm"))
    return {
        "kind": "bars",
        "labels": [text.month(datetime.strptime(month, "%Y-%m")) for month in months],
        "x": {"title": _("Month")},
        "y": {"title": _("Time stopped, %"), "min": 0},
        "series": [
            {
                "label": label,
                "style": style,
                "values": [round(100 * getattr(m, name) / (m.calendar_hours or 1), 2) for m in months.values()],
            }
            for label, name, style in kinds
        ],
    }


def analysis_charts(analysis: Analysis, unit: str, **survival_options: float | None) -> dict[str, Chart | None]:
    return {
        "paper": paper_chart(analysis, unit),
        "survival": survival_chart(analysis, unit, **survival_options),
        "hazard": hazard_chart(analysis, unit),
    }
