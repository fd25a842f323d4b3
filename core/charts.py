"""Chart data, in the form that static/remont/charts.js draws."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

Chart = dict[str, Any]


def curve(label: str, points: Iterable[Any], style: str = "main") -> dict[str, Any]:
    """One with no label is left out of the legend. JSON has no infinity, so such points are dropped."""
    kept = [[float(f"{x:.6g}"), float(f"{y:.6g}")] for x, y in points if math.isfinite(x) and math.isfinite(y)]
    return {"label": label, "style": style, "points": kept}


def lines(x: dict[str, Any], y: dict[str, Any], series: Sequence[dict[str, Any]]) -> Chart:
    """An axis has a `title`, and may have `min`, `max`, `log` and `ticks` as [value, label] pairs."""
    return {"kind": "lines", "x": x, "y": y, "series": series}
