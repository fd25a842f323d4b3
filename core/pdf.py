"""PDF documents in a font that spells ș, ț, č and đ. All text goes through `paragraph`, so none is markup."""

import io
from collections.abc import Sequence
from functools import cache
from html import escape
from typing import Any

from django.contrib.staticfiles import finders
from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

MARGIN = 36


@cache
def _font(bold: bool) -> str:
    name = "DejaVuSans-Bold" if bold else "DejaVuSans"
    pdfmetrics.registerFont(TTFont(name, finders.find(f"vendor/dejavu/{name}.ttf")))
    return name


@cache
def _style(size: float, bold: bool, after: float) -> Any:
    return ParagraphStyle("text", fontName=_font(bold), fontSize=size, leading=1.25 * size, spaceAfter=after)


def paragraph(text: str, size: float = 9, *, bold: bool = False, after: float = 0) -> Any:
    return Paragraph(escape(text).replace("\n", "<br/>"), _style(size, bold, after))


def heading(text: str) -> Any:
    return paragraph(text, 20, bold=True, after=8)


def table(rows: Sequence[Sequence[str]], widths: Sequence[float], *, size: float = 9, style: Sequence[Any] = ()) -> Any:
    """The first row is the header, and is repeated on each page."""
    cells = [[paragraph(cell, size, bold=at == 0) if cell else "" for cell in row] for at, row in enumerate(rows)]
    plain = [
        ("GRID", (0, 0), (-1, -1), 0.4, HexColor("#8795a1")),
        ("BACKGROUND", (0, 0), (-1, 0), HexColor("#dde3e9")),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *((side, (0, 0), (-1, -1), 3) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *((side, (0, 0), (-1, -1), size / 2.2) for side in ("TOPPADDING", "BOTTOMPADDING")),
    ]
    return Table(cells, list(widths), repeatRows=1, style=[*plain, *style])


def document(story: Sequence[Any], *, page: tuple[float, float], title: str, footer: str) -> bytes:
    def draw_footer(canvas: Any, document: Any) -> None:
        canvas.setFont(_font(False), 8)
        canvas.drawString(MARGIN, MARGIN / 2, f"{' '.join(footer.split())} · page {document.page}")

    content = io.BytesIO()
    margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), MARGIN)
    template = SimpleDocTemplate(content, pagesize=page, title=title, author="Remont", **margins)
    template.build(list(story), onFirstPage=draw_footer, onLaterPages=draw_footer)
    return content.getvalue()
