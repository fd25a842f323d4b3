"""A purchase order as its supplier gets it."""

from django.http import HttpResponse
from reportlab.lib.pagesizes import A4
from reportlab.platypus import Spacer

from core import pdf
from core.exports import download
from core.files.writer import FORMATS, workbook
from core.text import counted, day, exact
from inventory.models import PurchaseOrder
from inventory.models.purchasing import PurchaseStatus
from inventory.selectors.purchases import OrderSheet, order_sheet

CONTENT_TYPES = {"pdf": "application/pdf", "xlsx": FORMATS["xlsx"].content_type}
_COLUMNS = ("No.", "Item", "Description", "Quantity", "Unit", "Unit price", "Value")
_WIDTHS = (28, 105, 155, 55, 38, 62, 68)
_WARNINGS: dict[str, str] = {
    PurchaseStatus.DRAFT: "Draft: not approved, and not an order.",
    PurchaseStatus.CANCELLED: "Cancelled: do not supply.",
    PurchaseStatus.CLOSED: "Closed short: supply nothing more.",
}


def order_file(order: PurchaseOrder, extension: str) -> HttpResponse:
    write = _pdf if extension == "pdf" else _xlsx
    return download(write(order_sheet(order)), f"{order.number}.{extension}", CONTENT_TYPES[extension])


def _particulars(order: PurchaseOrder) -> list[tuple[str, str]]:
    site, supplier = order.site, order.supplier
    contact = [supplier.name, supplier.address, supplier.email, supplier.phone] if supplier else []
    approved = order.approved_at and f"{day(site.date_at(order.approved_at))} {order.approved_by or ''}".strip()
    found = [
        ("Status", _WARNINGS.get(order.status, "")),
        ("Supplier", "\n".join(filter(None, contact))),
        ("For", f"{site} (simulated)" if site.simulated else str(site)),
        ("Approved", approved or ""),
        ("Note", order.note),
    ]
    return [(label, text) for label, text in found if text]


def _total_label(sheet: OrderSheet) -> str:
    return f"Total, less {counted(sheet.unpriced, 'line')} with no price" if sheet.unpriced else "Total"


def _pdf(sheet: OrderSheet) -> bytes:
    title = f"Purchase order {sheet.order.number}"
    rows = [
        [
            *(str(number), line.item.code, line.item.name, exact(line.quantity, 4), line.item.unit),
            *(exact(line.unit_price, 4), "" if line.value is None else f"{line.value:,.2f}"),
        ]
        for number, line in enumerate(sheet.lines, start=1)
    ]
    story = [pdf.heading(title)]
    for label, text in _particulars(sheet.order):
        story += [pdf.paragraph(label, 8, bold=True), pdf.paragraph(text, 10, after=6)]
    story += [pdf.table([_COLUMNS, *rows], _WIDTHS, size=8), Spacer(0, 8)]
    story.append(pdf.paragraph(f"{_total_label(sheet)}: {sheet.value:,.2f}", 10, bold=True))
    return pdf.document(story, page=A4, title=title, footer=title)


def _xlsx(sheet: OrderSheet) -> bytes:
    rows = [
        (number, line.item.code, line.item.name, line.quantity, line.item.unit, line.unit_price, line.value)
        for number, line in enumerate(sheet.lines, start=1)
    ]
    total = (None, None, _total_label(sheet), None, None, None, sheet.value)
    particulars = [("Purchase order", sheet.order.number), *_particulars(sheet.order)]
    return workbook({sheet.order.number: [_COLUMNS, *rows, total, (), *((None, *pair) for pair in particulars)]})
