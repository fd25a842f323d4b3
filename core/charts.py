"""Chart data, in the form that static/remont/charts.js draws, and the table that stands behind each chart."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any, NamedTuple

from django import template
from django.utils.safestring import SafeString
from django_stubs_ext import StrOrPromise

from core import text

Chart = dict[str, Any]

MOST_ROWS = 16  # for one curve
register = template.Library()


def curve(label: StrOrPromise, points: Iterable[Any], style: str = "main") -> dict[str, Any]:
    """One with no label is left out of the legend. JSON has no infinity, so such points are dropped."""
    kept = [[float(f"{x:.6g}"), float(f"{y:.6g}")] for x, y in points if math.isfinite(x) and math.isfinite(y)]
    return {"label": label, "style": style, "points": kept}


def lines(x: dict[str, Any], y: dict[str, Any], series: Sequence[dict[str, Any]]) -> Chart:
    """An axis has a `title`, and may have `min`, `max` and `log`.

    Weibull paper's axis, on which a height is ln(−ln(1 − share)), has `ticks` as [height, percent] pairs.
    """
    return {"kind": "lines", "x": x, "y": y, "series": series}


def columns(label: StrOrPromise, values: Iterable[float | None], style: str = "main", *, line: bool = False) -> Chart:
    """One value for each label, or None. They are stacked on the others, unless they are drawn as a `line`."""
    return {"label": label, "style": style, "values": list(values), "line": line}


def bars(x: Chart, y: Chart, labels: Sequence[str], series: Sequence[Chart], *, links: Sequence[str] = ()) -> Chart:
    """With `every` on the x axis no label is skipped. `links` lead from each label to the records behind it."""
    return {"kind": "bars", "x": x, "y": y, "labels": labels, "series": series, "links": links}


class Row(NamedTuple):
    label: str
    cells: list[str]
    link: str = ""


class Group(NamedTuple):
    title: StrOrPromise
    rows: list[Row]
    points: int  # before thinning


class ChartTable(NamedTuple):
    caption: StrOrPromise
    head: list[StrOrPromise]
    groups: list[Group]


@register.filter
def as_table(chart: Chart) -> ChartTable:
    x, y, series = chart["x"], chart["y"], chart["series"]
    if chart["kind"] == "bars":
        links = chart.get("links") or [""] * len(chart["labels"])
        rows = [
            Row(label, [text.exact(one["values"][at]) for one in series], links[at])
            for at, label in enumerate(chart["labels"])
        ]
        return ChartTable(y["title"], [x["title"], *(one["label"] for one in series)], [Group("", rows, len(rows))])
    groups: list[Group] = []
    for one in series:
        rows = [Row(_read(across, x), [_read(up, y)]) for across, up in _thinned(one["points"])]
        if rows:
            # A curve with no label of its own is the other half of the one before, such as an upper bound.
            groups.append(Group(one["label"] or (groups[-1].title if groups else ""), rows, len(one["points"])))
    return ChartTable("", [x["title"], y["title"]], groups)


@register.filter
def as_html(rows: Iterable[Row]) -> SafeString:
    """A page can have hundreds of these, on which a template would spend a tenth of its time."""
    found = []
    for row in rows:
        label = escape(str(row.label))
        label = f'<a href="{escape(row.link)}">{label}</a>' if row.link else label
        cells = "".join(f'<td class="number">{escape(cell)}</td>' for cell in row.cells)
        found.append(f"<tr><td>{label}</td>{cells}</tr>")
    return SafeString("".join(found))


def _thinned(points: Sequence[Any]) -> Sequence[Any]:
    """Evenly spread, with the first and the last."""
    if len(points) <= MOST_ROWS:
        return points
    return [points[round(at * (len(points) - 1) / (MOST_ROWS - 1))] for at in range(MOST_ROWS)]


def _read(value: float, axis: dict[str, Any]) -> str:
    return text.figure(-100 * math.expm1(-math.exp(min(value, 10))) if "ticks" in axis else value, 4)
