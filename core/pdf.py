"""PDF documents in a font that spells ș, ț, č and đ. No text is taken for markup."""

import io
import math
from collections.abc import Callable, Sequence
from functools import cache
from html import escape
from itertools import pairwise
from typing import Any

from django.contrib.staticfiles import finders
from django.utils.translation import gettext as _
from reportlab.graphics.shapes import Circle, Drawing, Line, Rect, String
from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from core.charts import Chart
from core.text import figure

MARGIN = 36
_COLOURS = {"main": HexColor("#1b5e8f"), "alarm": HexColor("#d0612b"), "marker": HexColor("#55626e")}
_CHART_TEXT = 7


@cache
def _font(bold: bool) -> str:
    name = "DejaVuSans-Bold" if bold else "DejaVuSans"
    pdfmetrics.registerFont(TTFont(name, finders.find(f"vendor/dejavu/{name}.ttf")))
    return name


@cache
def _style(size: float, bold: bool, after: float, right: bool) -> Any:
    font = {"fontName": _font(bold), "fontSize": size, "leading": 1.25 * size}
    return ParagraphStyle("text", **font, spaceAfter=after, alignment=TA_RIGHT if right else TA_LEFT)


def paragraph(text: str, size: float = 9, *, bold: bool = False, after: float = 0, right: bool = False) -> Any:
    return Paragraph(escape(text).replace("\n", "<br/>"), _style(size, bold, after, right))


def heading(text: str) -> Any:
    return paragraph(text, 20, bold=True, after=8)


def subheading(text: str) -> Any:
    found = paragraph(text, 11, bold=True, after=4)
    found.spaceBefore, found.keepWithNext = 12, True
    return found


def table(
    rows: Sequence[Sequence[str]],
    widths: Sequence[float],
    *,
    size: float = 9,
    style: Sequence[Any] = (),
    figures_from: float = math.inf,
    after: float = 0,
) -> Any:
    """The first row is the header, and is repeated on each page. Columns from `figures_from` on are set right."""
    cells = [
        [
            paragraph(cell, size, bold=at == 0, right=column >= figures_from) if cell else ""
            for column, cell in enumerate(row)
        ]
        for at, row in enumerate(rows)
    ]
    plain = [
        ("GRID", (0, 0), (-1, -1), 0.4, HexColor("#8795a1")),
        ("BACKGROUND", (0, 0), (-1, 0), HexColor("#dde3e9")),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *((side, (0, 0), (-1, -1), 3) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *((side, (0, 0), (-1, -1), size / 2.2) for side in ("TOPPADDING", "BOTTOMPADDING")),
    ]
    return Table(cells, list(widths), repeatRows=1, style=[*plain, *style], spaceAfter=after)


def chart(spec: Chart, width: float, height: float) -> Any:
    """What `core.charts.bars` gives, as the pages draw it."""
    drawing, left, bottom, top = Drawing(width, height), 40, 30, height - 16
    step = (width - left) / len(spec["labels"])
    middles = [left + step * (at + 0.5) for at in range(len(spec["labels"]))]
    ticks = _ticks(spec)

    def level(value: float) -> float:
        return bottom + (top - bottom) * (value - ticks[0]) / (ticks[-1] - ticks[0])

    drawing.add(_label(0, height - _CHART_TEXT, spec["y"]["title"], "start"))
    for tick in ticks:
        drawing.add(Line(left, level(tick), width, level(tick), strokeColor=HexColor("#dde3e9"), strokeWidth=0.5))
        drawing.add(_label(left - 4, level(tick) - 2, figure(tick), "end"))
    skip = math.ceil(max(map(_width_of, spec["labels"])) / (step - 2))
    for middle, label in list(zip(middles, spec["labels"], strict=True))[::-skip]:
        drawing.add(_label(middle, bottom - 11, label, "middle"))
    stacked, legend_at = [0.0] * len(middles), float(left)
    for series in spec["series"]:
        colour = _COLOURS[series["style"]]
        if series["line"]:
            _draw_line(drawing, series, middles, level)
        else:
            for at, value in enumerate(series["values"]):
                low, stacked[at] = level(stacked[at]), stacked[at] + (value or 0)
                size = (0.6 * step, level(stacked[at]) - low)
                drawing.add(Rect(middles[at] - 0.3 * step, low, *size, fillColor=colour, strokeColor=None))
        drawing.add(Rect(legend_at, 3, 10, 4, fillColor=colour, strokeColor=None))
        drawing.add(_label(legend_at + 14, 2.5, series["label"], "start"))
        legend_at += 30 + _width_of(series["label"])
    return drawing


def _draw_line(drawing: Any, series: Chart, middles: Sequence[float], level: Callable[[float], float]) -> None:
    colour, dashes = _COLOURS[series["style"]], [4, 3] if series["style"] == "marker" else None
    points = [None if y is None else (x, level(y)) for x, y in zip(middles, series["values"], strict=True)]
    for one, other in pairwise(points):
        if one and other:
            drawing.add(Line(*one, *other, strokeColor=colour, strokeWidth=1.2, strokeDashArray=dashes))
    for point in () if dashes else filter(None, points):
        drawing.add(Circle(*point, 1.8, fillColor=colour, strokeColor=None))


def _ticks(spec: Chart) -> list[float]:
    """About five round values that take in the axis."""
    by_label = zip(*(series["values"] for series in spec["series"]), strict=True)
    low = spec["y"].get("min", 0)
    high = spec["y"].get("max") or max(sum(filter(None, values)) for values in by_label) or 1
    power = 10 ** math.floor(math.log10((high - low) / 5))
    step = next(factor * power for factor in (1, 2, 5, 10) if (high - low) / (factor * power) <= 6)
    return [step * at for at in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _label(x: float, y: float, text: object, anchor: str) -> Any:
    return String(x, y, str(text), fontName=_font(False), fontSize=_CHART_TEXT, textAnchor=anchor)


def _width_of(text: object) -> float:
    return float(pdfmetrics.stringWidth(str(text), _font(False), _CHART_TEXT))


def document(story: Sequence[Any], *, page: tuple[float, float], title: str, footer: str) -> bytes:
    def draw_footer(canvas: Any, document: Any) -> None:
        canvas.setFont(_font(False), 8)
        number = _("page %(number)s") % {"number": document.page}
        canvas.drawString(MARGIN, MARGIN / 2, f"{' '.join(footer.split())} · {number}")

    content = io.BytesIO()
    margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), MARGIN)
    template = SimpleDocTemplate(content, pagesize=page, title=title, author="Remont", **margins)
    template.build(list(story), onFirstPage=draw_footer, onLaterPages=draw_footer)
    return content.getvalue()
