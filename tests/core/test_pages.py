import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from core import paging
from core.recompute.queue import drain
from core.resources import RESOURCES
from maintenance.models import FailureCard, Machine, Part


@pytest.fixture
def browser(fleet):
    return fleet.browser_as("chief", "A")


def card_form(browser, **typed):
    """The new-card form as the browser would send it, and its address."""
    page = f"/failures/add/?machine={Machine.objects.get(site__code='A').pk}"
    ref = browser.get(page).context["form"]["ref"].value()
    return page, {"ref": ref, "failed_at": "2025-07-01T08:00", "effect": "stopped", "quantity": 1} | typed


def test_a_card_is_entered_in_the_sites_time(fleet, browser):
    fleet.load("sites", "code,timezone\nA,Europe/Zagreb")
    reply = browser.post(*card_form(browser, part=Part.objects.get(code="100.001").pk, replaced="on"))
    card = fleet.one("failure-cards")
    assert reply.url == f"/failures/{card['id']}/"
    assert (card["failed_at"], card["part"], card["replaced"]) == ("2025-07-01T08:00:00+02:00", "100.001", True)


def test_pressing_save_twice_makes_one_card_and_going_back_for_another_makes_two(browser):
    page, fields = card_form(browser)
    assert browser.post(page, fields).url == browser.post(page, fields).url
    browser.post(page, fields | {"cause": "Another"})
    assert FailureCard.objects.count() == 2


def test_a_refused_card_marks_the_field_and_keeps_what_was_typed(browser):
    reply = browser.post(*card_form(browser, hours="99999", note="A long story"))
    assert list(reply.context["form"].errors) == ["hours"]
    assert "A long story" in reply.text
    assert not FailureCard.objects.exists()


def test_a_correction_leaves_an_untouched_time_as_it_was(fleet, browser):
    card = fleet.card("2025-07-01T08:00:42Z", ref="r1")
    browser.post(
        f"/failures/{card['id']}/edit/",
        card_form(browser, ref="r1", cause="Wear", machine=Machine.objects.get(site__code="A").pk)[1],
    )
    corrected = fleet.one("failure-cards")
    assert (corrected["failed_at"], corrected["cause"]) == ("2025-07-01T08:00:42Z", "Wear")


def test_a_card_is_voided_from_its_page(fleet, browser):
    card = fleet.card("2025-07-01")
    assert (
        "Voided, and counted in no figure: Twice"
        in browser.post(f"/failures/{card['id']}/void/", {"reason": "Twice"}, follow=True).text
    )
    assert fleet.get("failure-cards") == []


def test_a_delete_page_says_what_is_in_the_way_or_what_goes_too(fleet):
    fleet.load("routines", "type,code,name,interval_days\nPUMP,OIL,Oil it,7")
    fleet.card("2025-07-01")
    drain()
    office = fleet.browser_as("office")
    used, unused = (office.get(f"/machines/{machine.pk}/delete/").text for machine in Machine.objects.all())

    assert ("A P1 cannot be deleted: it has failure cards." in used, ">Delete</button>" in used) == (True, False)
    assert re.search(r"These go with it: .* and work orders of routines that nobody has started\.", unused)
    assert ">Delete</button>" in unused


def test_an_item_that_a_part_uses_is_not_offered_for_deletion(fleet):
    page = fleet.browser_as("office").get(f"/items/{fleet.one('items', q='PUMP/100.001')['id']}/delete/").text
    assert ("part 100.001 of PUMP uses it." in page, ">Delete</button>" in page) == (True, False)


def test_a_page_takes_a_code_in_any_case_unless_that_is_another_code(fleet, browser):
    def found(**asked):
        return browser.get("/failures/", asked).context["table"].paginator.count

    fleet.card("2025-07-01")
    assert (found(machine="p1", type="pump"), found(machine="p"), found(machine="p\0")) == (1, 0, 0)
    assert '<option value="PUMP" selected>' in browser.get("/failures/?type=pump").text
    assert fleet.get("failure-cards", machine="p1") == []
    fleet.post("machines", site="A", code="p1", type="PUMP", in_service="2025-01-01T00:00Z")
    assert (found(machine="p1"), found(machine="P1")) == (0, 1)


def test_an_office_of_one_site_is_told_that_the_catalogue_is_the_fleets(fleet):
    part, machine = Part.objects.first(), Machine.objects.first()
    asked = [(part, ["A"]), (part, []), (machine, ["A"])]
    pages = [fleet.browser_as("office", *sites).get(f"{record.get_absolute_url()}edit/") for record, sites in asked]
    assert ["sites that are not yours" in page.text for page in pages] == [True, False, False]


def test_a_phone_shows_that_a_machine_is_still_down(fleet, browser):
    fleet.card("2025-07-01", still_down=True)
    assert "still down" in re.sub(r'(?s)<td class="[^"]*minor.*?</td>', "", browser.get("/failures/").text)


def test_a_picker_with_too_many_choices_offers_a_search(fleet, monkeypatch):
    monkeypatch.setattr("core.pages.picking.MOST_CHOICES", 1)
    office = fleet.browser_as("office")
    first, narrowed = office.get("/failures/add/").text, office.get("/failures/add/?site=B&q=p1").text

    assert [text in first for text in ("A P1", "B P1", "Only the first 1")] == [True, False, True]
    assert [text in narrowed for text in ("A P1", "B P1", "Only the first 1")] == [False, True, False]
    assert '<option value="B" selected>Ship Bravo</option>' in narrowed
    assert "failed_at" in office.get(f"/failures/add/?machine={Machine.objects.last().pk}").text
    assert "PUMP 100.001 Seal" in office.get("/wear-limits/add/?q=seal").text


def test_users_text_stays_text(fleet, browser):
    nasty = "</script><img src=x>"
    fleet.load("sites", f"code,name\nA,{nasty}")
    fleet.load("parts", f"type,code,name,life_hours\nPUMP,{nasty},{nasty},500")
    card = fleet.card("2025-07-01", part=nasty, cause=nasty)
    drain()
    part = Part.objects.get(code=nasty).get_absolute_url()
    for page in ["/", "/failures/", f"/failures/{card['id']}/", part, "/planned-parts/", "/stock-targets/"]:
        text = browser.get(page).text
        assert ("&lt;img src=x&gt;" in text, "<img src=x" in text) == (True, False), page


def test_a_list_sorts_blanks_last_and_survives_a_mangled_address(fleet, browser):
    fleet.load("items", "code,unit_price\nX,5\nY,7")
    for order, first in [("unit_price", "X"), ("-unit_price", "Y")]:
        assert browser.get("/items/", {"sort": order}).context["table"].page[0].record.code == first
    assert browser.get("/failures/", {"sort": "nonsense", "page": "-3"}).status_code == 200
    assert "From: Enter a valid date" in browser.get("/failures/", {"from": "soon"}).text


def test_a_long_list_is_counted_in_full_only_on_request_and_no_page_is_lost(fleet, browser, monkeypatch):
    for name, small in {"paging.MANY_ROWS": 4, "pages.tables.MANY_ROWS": 4, "pages.views.ROWS_A_PAGE": 2}.items():
        monkeypatch.setattr(f"core.{name}", small)
    fleet.load("failures", "site,machine,failed_at\n" + "\n".join(f"A,P1,2025-03-0{day}" for day in range(1, 8)))
    pages = [browser.get("/failures/", {"page": number}) for number in (1, 2, 3, 4)]

    assert [row.record.failed_at.day for one in pages for row in one.context["table"].page] == [7, 6, 5, 4, 3, 2, 1]
    assert ("3–4 of more than 4" in pages[1].text, "page=3" in pages[1].text) == (True, True)
    assert "5–6 of 7" in pages[2].text
    assert "1–2 of more than 4" in browser.get("/failures/?page=0").text
    assert "1–2 of 7" in browser.get("/failures/?count=all").text
    assert "1–2 of 3" in browser.get("/failures/?from=2025-03-05").text


@pytest.mark.parametrize("most_ids", [1, 1000])
def test_a_search_finds_each_word_on_the_card_or_its_machine_or_its_part(fleet, monkeypatch, most_ids):
    monkeypatch.setattr("core.filters.MOST_IDS", most_ids)
    rows = ["a,100.001,Dry", "b,100.002,Dry seal", "c,,Dry", "d,100.001,Sand"]
    fleet.load("failures", "site,machine,failed_at,ref,part,cause\n" + "\n".join(f"A,P1,2025-03-01,{r}" for r in rows))

    assert {card["ref"] for card in fleet.get("failure-cards", q="p1 SEAL dry 100.")} == {"a", "b"}


def test_a_period_starts_and_ends_at_each_sites_own_midnight(fleet):
    fleet.load("sites", "code,timezone\nA,Asia/Tokyo\nB,America/Lima")
    times = ["2025-02-28 23:59", "2025-03-01 00:00", "2025-03-01 23:59", "2025-03-02 00:00"]
    fleet.load("failures", "site,machine,failed_at\n" + "\n".join(f"{s},P1,{at}" for s in "AB" for at in times))

    found = fleet.get("failure-cards", **{"from": "2025-03-01", "to": "2025-03-02"})
    assert [card["failed_at"][:10] for card in found] == ["2025-03-01"] * 4


def test_the_number_of_queries_does_not_grow_with_the_data(fleet):
    admin = fleet.browser_as("admin")
    fleet.load("cycles", "type,level,interval_months\nPUMP,RT,1")
    machine, part = Machine.objects.get(site__code="A"), Part.objects.get(code="100.001")
    lists = "machines failures parts part-estimates machine-estimates plan planned-parts stock-targets".split()  # noqa: SIM905
    pages = ["/", machine.get_absolute_url(), part.get_absolute_url(), part.type.get_absolute_url()]
    pages += [f"/{name}/" for name in lists] + [
        f"/api/v1/{name}/" for name in [*lists[2:], "failure-cards", "availability"]
    ]

    pages += ["/work-orders/", "/crew/site/?site=B", "/search/?q=p1", "/status/", "/api/v1/status/", "/failures/add/"]

    def queries_with(count):
        numbers = range(count)
        fleet.load("parts", "type,code,name,life_hours\n" + "\n".join(f"PUMP,X{n},Part,3000" for n in numbers))
        fleet.load("machines", "site,code,type,in_service\n" + "\n".join(f"B,M{n},PUMP,2025-01-01" for n in numbers))
        cards = [f"A,P1,2025-03-{n + 1:02},100.001,no\nB,M{n},2025-03-01,X{n},yes" for n in numbers]
        fleet.load("failures", "site,machine,failed_at,part,still_down\n" + "\n".join(cards))
        for n in numbers:
            fleet.post("work-orders", site="B", machine=f"M{n}", title="Check P1", due="2025-04-01")
        counts = {}
        for page in pages:
            with CaptureQueriesContext(connection) as queries:
                assert admin.get(page).status_code == 200
            counts[page] = len(queries)
        return counts

    assert queries_with(1) == queries_with(4)


def test_every_list_sorts_by_each_of_its_columns(fleet):
    admin = fleet.browser_as("admin")
    for name in RESOURCES.keys() - {"type-estimates"}:
        for column in admin.get(f"/{name}/").context["table"].columns.iterorderable():
            assert admin.get(f"/{name}/", {"sort": column.name}).context["table"].order_by == (column.name,)


@pytest.mark.parametrize("few", [2, 1000])
def test_a_search_shows_the_first_matches_in_the_lists_order(fleet, monkeypatch, few):
    monkeypatch.setattr(paging, "FEW_ROWS", few)
    rows = [f"{site},GEAR{number},PUMP,2025-01-01" for site in "BA" for number in (4, 2, 3, 1)]
    fleet.load("machines", "site,code,type,in_service\n" + "\n".join(rows))
    [group] = fleet.browser_as("admin").get("/search/?q=gear").context["groups"]
    shown = [f"{machine.site.code} {machine.code[-1]}" for machine in group["found"]]
    assert (shown, group["more"]) == (["A 1", "A 2", "A 3", "A 4", "B 1", "B 2"], "/machines/?q=gear")
