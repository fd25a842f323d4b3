"""The store in Romanian and Croatian."""

import html
import io
import re

import pytest
from django.template import Context, Template
from django.utils import translation
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from core.models import Site
from inventory import wording
from inventory.models import Item, PurchaseOrder
from tests.support.store import SEALS, draft, history, line_of, listed, move, seals, take


def reading(office, language):
    user = office.user("office")
    user.language = language
    user.save()
    return office.browser_as("office")


def shelf():
    return f"site={Site.objects.get(code='A').pk}&item={Item.objects.get(code=SEALS).pk}"


def test_a_movement_takes_a_decimal_comma_and_a_local_date(fleet):
    browser = reading(fleet, "ro")
    assert "Cantitate, buc." in browser.get(f"/movements/receive/?{shelf()}").text
    fleet.load("items", f"code,unit\n{SEALS},m")
    browser.post(f"/movements/receive/?{shelf()}", {"quantity": "1.200,5", "moved_at": "03.02.2025 10:00"})
    [movement] = listed(fleet, "movements")
    assert (movement["change"], movement["moved_at"][:10]) == (1200.5, "2025-02-03")
    page = browser.post(f"/movements/issue/?{shelf()}", {"quantity": "2000", "moved_at": "04.02.2025 10:00"}).text
    assert "La 04.02.2025 10:00, evidența arată doar 1.200,5" in page


@pytest.mark.parametrize("language", ["ro", "hr"])
def test_saving_a_stock_line_undoes_no_movement_made_while_its_form_was_open(fleet, language):
    fleet.load("items", f"code,unit\n{SEALS},m")
    move(fleet, "receive", 2.125)
    browser, url = reading(fleet, language), f"/stock/{line_of(fleet)['id']}/edit/"
    drawn = dict(re.findall(r'<input[^>]* name="([^"]+)" value="([^"]*)"', browser.get(url).text))
    assert drawn["on_hand"] == "2,125"
    move(fleet, "issue", 1)
    assert browser.post(url, drawn | {"bin": "B4"}).status_code == 302
    assert [kind for kind, *_ in history(fleet)] == ["receive", "issue"]


def test_an_orders_steps_are_stored_in_english_and_retold(fleet):
    fleet.load("items", f"code,unit\n{SEALS},m")
    order, browser = draft(fleet, seals=5), reading(fleet, "hr")
    url = f"/purchase-orders/{order['id']}/"
    browser.post(f"{url}approve/")
    take(fleet, order, "receive", lines=seals(2.5))
    browser.post(f"/movements/{listed(fleet, 'movements')[0]['id']}/reverse/", {"reason": "Krivi artikl"})
    browser.post(f"{url}cancel/", {"reason": "<b>Skupo</b>"})
    steps = PurchaseOrder.history.exclude(history_change_reason=None).values_list("history_change_reason", flat=True)
    assert list(steps) == [
        "Cancelled: <b>Skupo</b>",
        f"Receipt of 2.5 × {SEALS} reversed",
        "Received 1 line",
        "Approved",
    ]
    page = browser.get(url).text
    assert f"Storniran primitak 2,5 × {SEALS}" in page
    assert "Otkazano: &lt;b&gt;Skupo&lt;/b&gt;" in page


def test_an_orders_documents_follow_the_reader_but_not_through_the_api(fleet):
    fleet.load("items", f"code,unit_price\n{SEALS},617.25")
    url, browser = f"/purchase-orders/{draft(fleet, seals=2)['id']}/", reading(fleet, "ro")
    local, english = (
        PdfReader(io.BytesIO(reply.getvalue())).pages[0].extract_text()
        for reply in (browser.get(f"{url}pdf/"), fleet.api_as("office").get(f"/api/v1{url}pdf/"))
    )
    assert ("Comandă de achiziție" in local, "buc." in local, "Total: 1.234,50" in local) == (True, True, True)
    assert ("Purchase order" in english, "Total: 1,234.50" in english) == (True, True)
    book = CalamineWorkbook.from_filelike(io.BytesIO(browser.get(f"{url}xlsx/").getvalue()))
    headings, line, *_ = book.get_sheet_by_index(0).to_python()
    assert (headings[3], line[3:]) == ("Cantitate", [2, "buc.", 617.25, 1234.5])


def test_pieces_are_shown_in_the_readers_word_and_stored_in_english(fleet):
    browser, item = reading(fleet, "hr"), Item.objects.get(code=SEALS)
    url = f"/items/{item.pk}/edit/"
    assert all('value="kom."' in browser.get(page).text for page in (url, "/items/add/"))
    browser.post(url, {"unit": "kom.", "policy": "optimised", "criticality": "1,5"})
    item.refresh_from_db()
    assert (item.unit, item.criticality) == ("pcs", 1.5)


def test_a_link_to_change_a_coefficient_keeps_its_point(office):
    values = re.findall(r"&amp;value=([^\"]+)", reading(office, "hr").get("/norm-coefficients/").text)
    assert min(map(float, values)) < 1


def test_the_panels_links_give_the_same_answers_with_a_decimal_comma(office):
    tag = "{% load published %}{% published_methods lives=lives yearly_demand=13.5 lead_days=365 %}"
    with translation.override("ro"):  # 13.5 a year is 1.125 a month
        panel = Template(tag).render(Context({"lives": [123.456, 200.5]}))
    rows = re.findall(r'href="([^"]+\?[^"]+)".*?<strong>(.*?)</strong>', panel, re.DOTALL)
    browser = reading(office, "ro")
    found = [browser.get(html.unescape(url)).context["found"]["conclusion"] for url, _ in rows]
    assert (len(found), found) == (2, [figure for _, figure in rows])


def test_a_refusal_of_the_maths_is_retold(office):
    page = reading(office, "hr").get("/calculators/renewal-spares/?mean_life=1&variance=1&horizon=9000000").text
    assert "više od 1.000.000 komada" in page


@pytest.mark.parametrize(
    ("language", "length", "said"),
    [("en", 1.04, "1 day"), ("en", 1.2, "1.2 days"), ("ro", 30, "30 de zile"), ("ro", 30.5, "30,5 zile")],
)
def test_days_agree_with_the_number_as_it_is_shown(language, length, said):
    with translation.override(language):
        assert wording.days(length) == said
