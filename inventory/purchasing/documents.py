"""A purchase order as its supplier gets it."""

from decimal import Decimal

from django.http import HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext, pgettext
from django_stubs_ext import StrOrPromise
from reportlab.lib.pagesizes import A4
from reportlab.platypus import Spacer

from core import pdf
from core.exports import download
from core.files.writer import FORMATS, workbook
from core.language import retell
from core.text import day, exact, local_marks
from inventory.models import PurchaseOrder
from inventory.models.purchasing import PurchaseStatus
from inventory.selectors.purchasing import OrderSheet, order_sheet

CONTENT_TYPES = {"pdf": "application/pdf", "xlsx": FORMATS["xlsx"].content_type}
_WIDTHS = (28, 105, 155, 55, 38, 62, 68)
_WARNINGS: dict[str, StrOrPromise] = {
    PurchaseStatus.DRAFT: gettext_lazy("Draft: not approved, and not an order."),
    PurchaseStatus.CANCELLED: gettext_lazy("Cancelled: do not supply."),
    PurchaseStatus.CLOSED: gettext_lazy("Closed short: supply nothing more."),
}


def order_file(order: PurchaseOrder, extension: str) -> HttpResponse:
    write = _pdf if extension == "pdf" else _xlsx
    return download(write(order_sheet(order)), f"{order.number}.{extension}", CONTENT_TYPES[extension])


def _columns() -> tuple[str, ...]:
    return (
        _("No."),
        _("Item"),
        _("Description"),
        _("Quantity"),
        pgettext("of measure", "Unit"),
        _("Unit price"),
        _("Value"),
    )


def _particulars(order: PurchaseOrder) -> list[tuple[str, str]]:
    site, supplier = order.site, order.supplier
    contact = [supplier.name, supplier.address, supplier.email, supplier.phone] if supplier else []
    approved = order.approved_at and f"{day(site.date_at(order.approved_at))} {order.approved_by or ''}".strip()
    found = [
        (_("Status"), str(_WARNINGS.get(order.status, ""))),
        (_("Supplier"), "\n".join(filter(None, contact))),
        (
            pgettext("purchase order", "For"),
            _("%(site)s (simulated)") % {"site": site} if site.simulated else str(site),
        ),
        (pgettext("purchase order", "Approved"), approved or ""),
        (_("Note"), order.note),
    ]
    return [(label, text) for label, text in found if text]


def _total_label(sheet: OrderSheet) -> str:
    if not sheet.unpriced:
        return _("Total")
    label = ngettext(
        "Total, less %(number)s line with no price", "Total, less %(number)s lines with no price", sheet.unpriced
    )
    return label % {"number": exact(sheet.unpriced)}


def _money(value: Decimal | None) -> str:
    return "" if value is None else local_marks(f"{value:,.2f}")


def _pdf(sheet: OrderSheet) -> bytes:
    title = _("Purchase order %(number)s") % {"number": sheet.order.number}
    rows = [
        [
            *(str(number), line.item.code, line.item.name, exact(line.quantity, 4), retell(line.item.unit)),
            *(exact(line.unit_price, 4), _money(line.value)),
        ]
        for number, line in enumerate(sheet.lines, start=1)
    ]
    story = [pdf.heading(title)]
    for label, text in _particulars(sheet.order):
        story += [pdf.paragraph(label, 8, bold=True), pdf.paragraph(text, 10, after=6)]
    story += [pdf.table([_columns(), *rows], _WIDTHS, size=8), Spacer(0, 8)]
    story.append(pdf.paragraph(f"{_total_label(sheet)}: {_money(sheet.value)}", 10, bold=True))
    return pdf.document(story, page=A4, title=title, footer=title)


def _xlsx(sheet: OrderSheet) -> bytes:
    rows = [
        (number, line.item.code, line.item.name, line.quantity, retell(line.item.unit), line.unit_price, line.value)
        for number, line in enumerate(sheet.lines, start=1)
    ]
    total = (None, None, _total_label(sheet), None, None, None, sheet.value)
    particulars = [(_("Purchase order"), sheet.order.number), *_particulars(sheet.order)]
    return workbook({sheet.order.number: [_columns(), *rows, total, (), *((None, *pair) for pair in particulars)]})
