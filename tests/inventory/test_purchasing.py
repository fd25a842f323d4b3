"""Purchase orders, from suggestion to the last receipt."""

import io
from datetime import UTC, datetime
from zipfile import ZipFile

import pytest
import time_machine
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from core.models import Site
from core.recompute.queue import drain
from inventory.models import Item, PurchaseOrder, StockTarget
from inventory.selectors import supply
from tests.support.store import BEARINGS, SEALS, draft, listed, on_hand, reverse, seals, take


def by_code(selector):
    return {Item.objects.get(pk=pk).code: value for pk, value in selector(Site.objects.get(code="A")).items()}


def lines(fleet):
    return sorted((row["item"], row["supplier"], row["quantity"]) for row in listed(fleet, "purchase-lines"))


def targets_ask(quantities):
    StockTarget.objects.update(order_now=0)
    for code, quantity in quantities.items():
        assert StockTarget.objects.filter(site__code="A", item__code=code).update(order_now=quantity)


def test_suggestions_make_one_draft_a_supplier_and_never_order_twice(fleet):
    rotors = "PUMP/100.000"
    fleet.load("suppliers", "code,name\nS,Seals")
    fleet.load("items", f"code,supplier\n{SEALS},S\n{BEARINGS},S")
    fleet.load("stock", f"site,item,class_minimum\nA,{SEALS},1\nA,{BEARINGS},1\nA,{rotors},1")
    drain()
    targets_ask({SEALS: 3, BEARINGS: 4, rotors: 1})
    unassigned, order = fleet.post("purchase-orders/suggest", 200, site="A")
    assert lines(fleet) == [(rotors, None, 1), (SEALS, "S", 3), (BEARINGS, "S", 4)]
    assert list(take(fleet, unassigned, "approve", 400)) == ["supplier"]
    assert fleet.post("purchase-orders/suggest", 200, site="A") == []
    targets_ask({SEALS: 5})
    reply = fleet.browser_as("chief", "A").post("/purchase-orders/suggest/", {"site": Site.objects.get(code="A").pk})
    assert (reply.url, lines(fleet)[1]) == ("/purchase-orders/?site=A&status=draft", (SEALS, "S", 5))
    take(fleet, order, "approve")
    assert fleet.post("purchase-orders/suggest", 200, site="A") == []  # although the targets are stale


def test_only_a_draft_changes_and_only_the_office_approves(fleet):
    fleet.load("items", f"code,unit_price\n{SEALS},12.5")
    order = draft(fleet)
    assert list(take(fleet, order, "approve", 400)) == ["lines"]
    line = fleet.post("purchase-lines", order=order["id"], item=SEALS, quantity=2)
    fleet.post("purchase-lines", 200, order=order["id"], item=SEALS, quantity=2)
    assert list(fleet.patch("purchase-lines", line, 400, quantity=0)) == ["quantity"]
    assert (fleet.patch("purchase-lines", line, quantity=4)["value"], by_code(supply.on_order)) == (50, {})
    take(fleet, order, "receive", 409)
    assert fleet.api_as("chief", "A").post(f"/api/v1/purchase-orders/{order['id']}/approve/").status_code == 403
    assert (take(fleet, order, "approve")["value"], by_code(supply.on_order)) == (50, {SEALS: 4})
    fleet.patch("purchase-lines", line, 400, quantity=5)
    fleet.patch("purchase-orders", order, 400, note="Late")
    fleet.post("purchase-lines", 400, order=order["id"], item=BEARINGS, quantity=1)
    assert fleet.api.delete(f"/api/v1/purchase-lines/{line['id']}/").status_code == 400
    assert (take(fleet, order, "cancel", reason="Too dear")["status"], by_code(supply.on_order)) == ("cancelled", {})


def test_an_order_is_received_in_parts_and_never_beyond_its_quantity(fleet):
    order = draft(fleet, seals=5, bearings=2)
    take(fleet, order, "approve")
    for _ in range(2):
        assert take(fleet, order, "receive", lines=seals(3), ref="DN-1")["status"] == "partial"
    take(fleet, order, "receive", 409, lines=seals(1), ref="DN-1")
    over = [{"item": BEARINGS, "quantity": 2}, *seals(3)]
    assert take(fleet, order, "receive", 400, lines=over) == {"lines": ["PUMP/100.001: only 2 still to come, not 3."]}
    for wrong in ([], seals(-1), seals(1) * 2, [{"item": "NONE", "quantity": 1}]):
        assert list(take(fleet, order, "receive", 400, lines=wrong)) == ["lines"]
    assert list(take(fleet, order, "receive", 400, at="2025-01-01")) == ["at"]
    take(fleet, order, "cancel", 409, reason="x")
    assert (on_hand(fleet), by_code(supply.on_order)) == (3, {SEALS: 2, BEARINGS: 2})
    for _ in range(2):
        assert take(fleet, order, "receive", ref="DN-2")["status"] == "received"
    assert (on_hand(fleet), on_hand(fleet, BEARINGS), by_code(supply.on_order)) == (5, 2, {})
    reverse(fleet, listed(fleet, "movements", item=BEARINGS)[0])
    assert by_code(supply.on_order) == {BEARINGS: 2}
    assert (take(fleet, order, "close", reason="Sold out")["status"], by_code(supply.on_order)) == ("closed", {})


def test_lead_times_are_the_latest_ten_from_sending_or_else_approval(fleet):
    sent, unsent = draft(fleet, seals=12), draft(fleet, bearings=1)
    with time_machine.travel(datetime(2025, 3, 1, tzinfo=UTC), tick=False):
        take(fleet, sent, "approve")
        take(fleet, unsent, "approve")
    take(fleet, sent, "send", at="2025-03-03")
    take(fleet, unsent, "receive", at="2025-03-08T12:00")
    for day in range(4, 16):
        take(fleet, sent, "receive", lines=seals(1), at=f"2025-03-{day:02}")
    reverse(fleet, listed(fleet, "movements")[0])
    assert by_code(supply.learned_lead_days) == {SEALS: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11], BEARINGS: [7.5]}


@pytest.mark.parametrize("prefix", ["", "/api/v1"])
def test_the_documents_keep_text_as_text(fleet, prefix):
    name = "=1+1 <b>Piuliţă</b>"
    fleet.patch("items", listed(fleet, "items", q=SEALS)[0], name=name, unit_price=12.5)
    address = f"{prefix}/purchase-orders/{draft(fleet, seals=4, bearings=1)['id']}"
    browser = fleet.browser_as("crew", "A")
    pdf = browser.get(f"{address}/pdf/", headers={"Accept": "application/pdf"}).content
    text = PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert all(part in text for part in (name, "Draft", "Seals and Bearings", "less 1 line with no price: 50.00"))
    book = io.BytesIO(browser.get(f"{address}/xlsx/").content)
    assert b"<f>" not in ZipFile(book).read("xl/worksheets/sheet1.xml")
    book.seek(0)
    rows = CalamineWorkbook.from_filelike(book).get_sheet_by_index(0).to_python()
    assert rows[1] == [1, SEALS, name, 4, "pcs", 12.5, 50]


def test_an_order_goes_through_its_pages(fleet):
    supplier = fleet.post("suppliers", code="S", name="Seals")
    browser, site = fleet.browser_as("office"), Site.objects.get(code="A")
    for _ in range(2):
        page = browser.post("/purchase-orders/add/", {"site": site.pk, "supplier": supplier["id"], "ref": "web-1"}).url
    order = PurchaseOrder.objects.get()
    for item in Item.objects.filter(code__in=[SEALS, BEARINGS]):
        assert browser.post(f"/purchase-lines/add/?order={order.pk}", {"item": item.pk, "quantity": 5}).url == page
    kept, dropped = order.lines.all()
    assert browser.post(f"/purchase-lines/{dropped.pk}/remove/").url == page
    assert browser.post(f"/purchase-lines/{kept.pk}/edit/", {"quantity": 4, "unit_price": 3}).url == page
    for step in ("approve", "approve", "send", "send"):
        assert browser.post(f"{page}{step}/").url == page
    assert "only 4 still to come, not 9" in browser.post(f"{page}receive/", {f"line-{kept.pk}": 9}).text
    for _ in range(2):
        assert browser.post(f"{page}receive/", {f"line-{kept.pk}": 4, "ref": "web-2"}).url == page
    assert (on_hand(fleet), listed(fleet, "purchase-orders", q=order.number)[0]["status"]) == (4, "received")
    assert "Received 1 line" in browser.get(page).text
