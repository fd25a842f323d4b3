"""Opening an order, its checklist, and its steps."""

from datetime import date

import pytest
import time_machine
from django.core.management import CommandError
from django.db import IntegrityError, transaction

from core.errors import Refused
from core.exports import export
from core.models import User
from core.resources import RESOURCES
from maintenance.models import Machine, Part, WorkOrder
from maintenance.services.orders import open_order
from tests.support.orders import BEARING, complete, new_order, sheet, step

CHECKLIST = """
    type,number,assembly,text,daily,weekly,RT,RC1,RC2,RK
    PUMP,10,100.000,Look for leaks,x,x,x,x,x,x
    PUMP,20,100.000,Gauge the shaft,,,,x,x,x
    PUMP,30,,Test run,,,x,x,x,x
"""


def test_an_order_copies_the_operations_of_its_level_as_they_were(fleet):
    fleet.load("checklists", CHECKLIST)
    order = new_order(fleet, level="RT")
    fleet.load("checklists", "type,number,text\nPUMP,10,Reworded")
    copied = [(line["assembly"], line["text"]) for line in sheet(fleet, order)["operations"]]
    assert copied == [("100.000 Rotor", "Look for leaks"), ("Whole machine", "Test run")]
    assert sheet(fleet, new_order(fleet))["operations"] == []
    assert [row["number"] for row in fleet.get("checklists", level="daily")] == [10]


@pytest.mark.parametrize("format_name", ["csv", "xlsx"])
def test_exports_of_checklists_routines_and_levelless_stops_import_unchanged(fleet, format_name):
    fleet.load("checklists", CHECKLIST)
    fleet.load(
        "routines", "type,code,name,interval_months,counted_from\nPUMP,M,Monthly,1,31.01.2025\nPUMP,Y,Yearly,12,"
    )
    complete(fleet, new_order(fleet), stopped=True)
    for kind in ("checklists", "routines", "repairs"):
        content = export(RESOURCES[kind].serializer, RESOURCES[kind].rows(User.system()), format_name)
        assert "0 new, 0 changed" in fleet.load(kind, content)


def test_an_operation_needs_a_level_and_a_known_assembly(fleet):
    line = {"type": "PUMP", "number": 1, "text": "Look"}
    assert "at least one level" in fleet.post("checklists", 400, **line)["daily"][0]
    assert list(fleet.post("checklists", 400, **line, rt=True, assembly="900.000")) == ["assembly"]


def test_ticking_starts_the_order_and_says_who(fleet):
    fleet.load("checklists", CHECKLIST)
    order = new_order(fleet, level="RT")
    ticks = [{"number": 10, "done": True, "finding": "Drips"}]
    assert step(fleet, order, "tick", role="crew", operations=ticks)["status"] == "started"
    lines = [(line["done"], line["finding"], line["ticked_by"]) for line in sheet(fleet, order)["operations"]]
    assert lines == [(True, "Drips", "crew-A"), (False, "", None)]
    assert list(step(fleet, order, "tick", 400, operations=[{"number": 20, "done": True}])) == ["operations"]
    complete(fleet, order)
    step(fleet, order, "tick", 409, operations=ticks)


def test_the_history_tells_who_did_what_and_a_repeated_step_is_taken_once(fleet):
    order = new_order(fleet)
    fleet.user("crew", "A")
    for name, role, fields in [
        ("assign", "chief", {"assignee": "crew-A"}),
        ("postpone", "chief", {"due": "2150-01-02", "reason": "At sea"}),
        ("cancel", "office", {"reason": "Not needed"}),
        ("reopen", "chief", {}),
        ("start", "crew", {}),
    ]:
        assert step(fleet, order, name, role=role, **fields) == step(fleet, order, name, role=role, **fields)
    assert [(row["who"], row["what"]) for row in sheet(fleet, order)["history"]] == [
        ("admin", "Opened"),
        ("chief-A", "Assigned to crew-A"),
        ("chief-A", "Postponed from 1 Jun 2025 to 2 Jan 2150: At sea"),
        ("office-A", "Cancelled: Not needed"),
        ("chief-A", "Reopened"),
        ("crew-A", "Started"),
    ]


def test_bad_steps_name_their_field(fleet):
    order = new_order(fleet)
    for outsider in (fleet.user("crew", "B"), fleet.user("manager", "A")):
        assert list(step(fleet, order, "assign", 400, assignee=outsider.username)) == ["assignee"]
    assert list(step(fleet, order, "postpone", 400, due="2150-01-01", reason=" ")) == ["reason"]
    assert list(step(fleet, order, "postpone", 400, due="2025-05-01", reason="x")) == ["due"]
    assert list(step(fleet, order, "cancel", 400)) == ["reason"]
    assert list(step(fleet, order, "sign-off", 409)) == ["status"]
    assert list(fleet.patch("work-orders", order, 400, due="2150-01-01")) == ["due"]
    complete(fleet, order)
    for name in ("start", "cancel", "reopen"):
        assert list(step(fleet, order, name, 409, reason="x")) == ["status"]
    fleet.patch("work-orders", order, 400, title="Reworded")


@pytest.mark.parametrize(
    ("role", "allowed"),
    [
        ("manager", ""),
        ("crew", "start tick complete"),
        ("office", "open assign postpone cancel reopen start tick complete"),
        ("chief", "open assign postpone cancel reopen start tick complete sign-off"),
    ],
)
def test_who_may_take_which_step(fleet, role, allowed):
    api, browser, order = fleet.api_as(role, "A"), fleet.browser_as(role, "A"), new_order(fleet)
    body = {"site": "A", "machine": "P1", "title": "Job", "assignee": "", "due": "2150-01-01", "reason": "x"}
    body |= {"operations": [], "started_at": "2025-06-01", "ended_at": "2025-06-02"}
    names = ["assign", "postpone", "cancel", "reopen", "start", "tick", "complete", "sign-off"]
    tails = {"open": ""} | {name: f"{order['id']}/{name}/" for name in names}
    by_api = [name for name, tail in tails.items() if api.post(f"/api/v1/work-orders/{tail}", body).status_code != 403]
    by_page = [
        name for name, tail in tails.items() if browser.post(f"/work-orders/{tail or 'add/'}").status_code != 403
    ]
    assert by_api == by_page == allowed.split()


def test_another_sites_order_card_and_people_are_out_of_reach(fleet):
    order, card = new_order(fleet), fleet.card("2025-05-01")
    api, browser = fleet.api_as("admin", "B"), fleet.browser_as("admin", "B")
    names = ["assign", "postpone", "cancel", "reopen", "start", "tick", "complete", "sign-off"]
    replies = [api.post(f"/api/v1/work-orders/{order['id']}/{name}/") for name in names]
    replies += [browser.post(f"/work-orders/{order['id']}/{name}/") for name in names]
    replies += [api.get(f"/api/v1/work-orders/{order['id']}/sheet/"), browser.get(f"/work-orders/{order['id']}/sheet/")]
    replies += [browser.post(f"/failures/{card['id']}/order/")]
    assert {reply.status_code for reply in replies} == {404}
    own = {"site": "B", "machine": "P1", "title": "Job", "due": "2025-06-01", "card": card["id"]}
    assert "no failure card" in api.post("/api/v1/work-orders/", own).json()["card"][0]
    assert "admin-B" not in fleet.browser_as("chief", "A").get(f"/work-orders/{order['id']}/assign/").text


def test_a_class_job_closes_only_with_the_chiefs_sign_off(fleet):
    fleet.patch("machines", fleet.one("machines", site="A"), class_item=True)
    order = new_order(fleet)
    assert complete(fleet, order)["status"] == "awaiting"
    step(fleet, order, "sign-off", 403, role="office")
    step(fleet, order, "cancel", 409, reason="To be rid of it")
    assert list(fleet.patch("work-orders", order, 400, status="closed")) == ["status"]
    assert list(new_order(fleet, 400, status="closed")) == ["status"]
    with pytest.raises(CommandError, match="invalid choice"):
        fleet.load("work-orders", "site,machine,title,due,status\nA,P1,Job,2025-06-01,closed")
    with pytest.raises(IntegrityError), transaction.atomic():
        WorkOrder.objects.update(status="closed")
    signed = step(fleet, order, "sign-off", role="chief")
    assert (signed["status"], signed["signed_by"]) == ("closed", "chief-A")


def test_another_job_closes_on_completion_and_may_still_be_signed(fleet):
    order = new_order(fleet)
    assert complete(fleet, order)["status"] == "closed"
    assert step(fleet, order, "sign-off", role="chief")["signed_by"] == "chief-A"


def test_overdue_follows_each_sites_own_date(fleet):
    fleet.load("sites", "code,timezone\nA,Pacific/Auckland\nB,America/Halifax")
    for site, due in [("A", "2026-01-14"), ("B", "2026-01-14"), ("B", "2026-01-21"), ("B", "2026-01-22")]:
        new_order(fleet, site=site, due=due)
    with time_machine.travel("2026-01-14 19:00+00:00"):  # 08:00 on the 15th in Auckland
        assert [(row["site"], row["overdue"]) for row in fleet.get("work-orders", show="overdue")] == [("A", True)]
        assert len(fleet.get("work-orders", show="due")) == 3


def test_an_order_is_found_by_its_number(fleet):
    first, _ = new_order(fleet), new_order(fleet)
    assert fleet.one("work-orders", q=first["number"].lower())["id"] == first["id"]


def test_planning_more_parts_than_are_fitted_opens_nothing(fleet):
    job = {"machine": Machine.objects.get(site__code="A"), "by": fleet.user("chief", "A"), "title": "RT"}
    with pytest.raises(Refused, match="2 slots"):
        open_order(**job, due=date(2025, 6, 1), parts=[(Part.objects.get(code=BEARING), 3)])
    assert not WorkOrder.objects.exists()


def test_a_card_has_one_order_at_a_time(fleet):
    card = fleet.card("2025-05-01")
    first = new_order(fleet, card=card["id"])
    assert list(new_order(fleet, 400, card=card["id"])) == ["card"]
    step(fleet, first, "cancel", reason="Wrong job")
    new_order(fleet, card=card["id"])
    step(fleet, first, "reopen", 409)
