from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from maintenance.models import Machine, Part, WorkOrder
from maintenance.services.orders import open_order
from tests.support.orders import BEARING, SEAL, STOP, complete, new_order, renewals, sheet, step


@pytest.fixture
def browser(fleet):
    return fleet.browser_as("chief", "A")


@pytest.fixture
def completing(fleet):
    """The address that completes an order for the seal and one of the two bearings."""
    order = open_order(
        machine=Machine.objects.get(site__code="A"),
        by=fleet.user("chief", "A"),
        title="Revision",
        due=date(2025, 6, 1),
        level="RT",
        parts=[(Part.objects.get(code=code), 1) for code in (SEAL, BEARING)],
    )
    return f"{order.get_absolute_url()}complete/"


def test_saving_a_new_order_twice_opens_one_and_it_can_be_reworded(browser):
    page = f"/work-orders/add/?machine={Machine.objects.get(site__code='A').pk}"
    typed = {"ref": browser.get(page).context["form"]["ref"].value(), "title": "Paint", "due": "2025-06-01"}
    assert browser.post(page, typed).url == browser.post(page, typed).url
    browser.post(f"{WorkOrder.objects.get().get_absolute_url()}edit/", typed | {"title": "Chip and paint"})
    assert WorkOrder.objects.get().title == "Chip and paint"


def test_a_card_and_its_order_link_to_each_other(fleet, browser):
    card = f"/failures/{fleet.card('2025-05-01', part=BEARING, slot=2)['id']}/"
    assert "Open work order" in browser.get(card).text
    order = browser.post(f"{card}order/").url
    assert browser.post(f"{card}order/").url == order
    assert f'href="{order}"' in browser.get(card).text
    assert f'href="{card}"' in browser.get(order).text
    assert browser.get(f"{order}complete/").context["form"]["slots-0"].value() == "2"


def test_planned_parts_are_prefilled_but_a_slot_is_never_guessed(fleet, browser, completing):
    form = browser.get(completing).context["form"]
    assert (form["slots-0"].value(), form["slots-1"].value()) == ("all", "")
    typed = STOP | {"slots-0": "all", "action-0": "replaced", "action-1": "replaced"}
    for slots in ("", "3", "2-1", "left"):
        assert list(browser.post(completing, typed | {"slots-1": slots}).context["form"].errors) == ["slots-1"]
    for _ in range(2):
        assert browser.post(completing, typed | {"slots-1": "1 - 2"}).status_code == 302
    assert renewals(fleet) == [(SEAL, None), (BEARING, 1), (BEARING, 2)]


def test_more_parts_can_be_added_and_planned_ones_left_out(fleet, browser, completing):
    typed = STOP | {"findings": "Scored", "action-0": "", "action-1": "", "part-2": "", "part-3": ""}
    form = browser.post(completing, typed | {"more": ""}).context["form"]
    assert (len(list(form.rows())), form["findings"].value(), form.errors) == (6, "Scored", {})
    browser.post(completing, typed | {"part-4": "", "part-5": Part.objects.get(code=SEAL).pk, "action-5": "replaced"})
    assert renewals(fleet) == [(SEAL, None)]


def test_an_end_before_the_start_is_marked_on_the_form(fleet, browser, completing):
    reply = browser.post(completing, STOP | {"ended_at": "2025-05-31T08:00"})
    assert "before the start" in reply.context["form"].errors["ended_at"][0]
    assert fleet.get("repairs") == []


def test_saving_a_checklist_keeps_what_another_ticked_meanwhile(fleet, browser):
    fleet.load("checklists", "type,number,text,rt\nPUMP,1,Look,x\nPUMP,2,Grease,x")
    order = new_order(fleet, level="RT")
    page = f"/work-orders/{order['id']}/"
    assert 'name="initial-done-1" value="False"' in browser.get(page).text
    step(fleet, order, "tick", operations=[{"number": 1, "done": True, "finding": "Drips"}])
    browser.post(f"{page}tick/", {"initial-done-1": "False", "initial-done-2": "False", "done-2": "on"})
    assert [(line["done"], line["finding"]) for line in sheet(fleet, order)["operations"]] == [
        (True, "Drips"),
        (True, ""),
    ]
    assert "Drips" in browser.get(f"{page}sheet/").text


def test_a_checklist_of_hundreds_of_operations_can_be_saved(fleet, browser):
    fleet.load("checklists", "type,number,text,rk\n" + "\n".join(f"PUMP,{n},Look,x" for n in range(1, 401)))
    order = new_order(fleet, level="RK")
    fields = {"done": "on", "initial-done": "False", "finding": "", "initial-finding": ""}
    typed = {f"{name}-{n}": value for n in range(1, 401) for name, value in fields.items()}
    browser.post(f"/work-orders/{order['id']}/tick/", typed)
    assert sum(line["done"] for line in sheet(fleet, order)["operations"]) == 400


def test_mine_lists_only_my_unfinished_orders(fleet, browser):
    mine, done, _ = (new_order(fleet) for _ in range(3))
    for order in (mine, done):
        step(fleet, order, "assign", assignee="chief-A")
    complete(fleet, done)
    query = dict(browser.get("/work-orders/").context["tabs"])["Mine"]
    assert [row.record.pk for row in browser.get(f"/work-orders/?{query}").context["table"].page] == [mine["id"]]


def test_the_lists_take_no_more_queries_with_more_rows(fleet, browser):
    pages = [f"{root}/{name}/" for root in ("", "/api/v1") for name in ("work-orders", "checklists", "routines")]
    pages += ["/work-orders/?export=csv", Machine.objects.get(site__code="A").get_absolute_url()]

    def queries_after(numbers):
        for number in numbers:
            fleet.post("checklists", type="PUMP", number=number, text="Look", assembly="100.000", rt=True)
            fleet.post("routines", type="PUMP", code=f"R{number}", name="Round", interval_days=7)
            order = new_order(fleet, card=fleet.card("2025-05-01")["id"])
            step(fleet, order, "assign", assignee="chief-A")
            complete(fleet, order)
            step(fleet, order, "sign-off")
        fleet.get("work-orders")
        counts = []
        for page in pages:
            with CaptureQueriesContext(connection) as queries:
                assert browser.get(page).status_code == 200
            counts.append(len(queries))
        return counts

    assert queries_after([1]) == queries_after([2, 3, 4])
