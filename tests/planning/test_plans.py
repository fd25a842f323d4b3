"""A site's whole plan: its figures, its approval, its files and its what-if."""

import io
import math
from datetime import date

import pytest
from icalendar import Calendar
from pypdf import PdfReader
from python_calamine import CalamineWorkbook
from scipy.integrate import quad


@pytest.fixture
def ship(office, time_machine):
    """It is 10 January 2027. The pump is new since 1 January, and its seal's catalogue life is 8,000 h."""
    time_machine.move_to("2027-01-10T00:00Z", tick=False)
    office.load("sites", "code,name\nA,Reșița – Čačak đ <b>")
    office.load(
        "cycles", "type,level,interval_months,downtime_days,labour_hours,cost_percent\nT,RT,1,0,30,1\nT,RC2,6,5,400,10"
    )
    office.load("parts", "type,code,name,drawing,defect_code,life_hours\nT,X,=Piuliță,3-3199,1.1.1.2,8000")
    office.load("items", "code,unit_price\nT/X,250")
    office.post("machines", site="A", code="P1", type="T", in_service="2027-01-01", replacement_value=100_000)
    office.get("plan")
    return office


def about(ship, what, expect=200, **query):
    ship.get("plan")
    reply = ship.api.get(f"/api/v1/plan/{what}/", {"site": "A", **query})
    assert reply.status_code == expect, reply.content
    return reply.content if what == "file" else reply.json()


def wear_out(ship):
    """A retired sister's seals each lasted about 73 days."""
    ship.post("machines", site="A", code="OLD", type="T", in_service="2025-01-01", retired="2026-06-01")
    for day in ("2025-03-10", "2025-05-25", "2025-08-01", "2025-10-20", "2025-12-28", "2026-03-15"):
        ship.card(day, machine="OLD", part="X")


def test_the_figures_of_a_plan(ship):
    found = about(ship, "summary")
    assert (found["stops"], found["downtime_days"], found["labour_hours"]) == (12, 10, 10 * 30 + 2 * 400)
    assert (found["stop_cost"], found["stop_cost_percent"], found["parts_cost"]) == (30_000, 30, 250)
    assert found["availability"] == pytest.approx(1 - 10 / 365)
    assert found["needs"] == [{"start": "2027-12-01", "item": "T/X", "quantity": 1, "cost": 250, "machines": ["P1"]}]


def test_the_thesis_planar_dates(office, time_machine):
    time_machine.move_to("2027-01-01T00:00Z", tick=False)
    office.load("sites", "code,timezone\nA,Europe/Bucharest")
    office.load("parts", "type,code,name,life_hours\nT,X,Plate,720")
    office.post("machines", site="A", code="P1", type="T", in_service="2026-12-27")
    days = "01-26 02-25 03-27 04-26 05-26 06-25 07-25 08-24 09-23 10-23 11-22 12-22"
    assert [job["start"] for job in office.get("planned-parts")] == [f"2027-{day}" for day in days.split()]
    office.patch("sites", office.one("sites"), safety_margin=0.1)
    assert office.get("planned-parts")[0]["start"] == "2027-01-23"


def test_wear_out_moves_a_part_in_the_draft_and_leaves_the_approved_plan(ship):
    ship.post("plan/approve", 200, site="A")
    assert about(ship, "progress")["changes"] == []
    wear_out(ship)
    [change] = about(ship, "progress")["changes"]
    assert (change["part"], change["draft"][0]) == ("X", "2027-03-01")
    assert change["reason"].startswith("The cards show that it wears out")
    assert change["reason"].endswith("instead of 8,000 h.")
    ship.load("items", "code,unit_price\nT/X,999")
    frozen = about(ship, "summary", version="approved")
    assert ([need["start"] for need in frozen["needs"]], frozen["parts_cost"]) == (["2027-12-01"], 250)

    accepted = ship.post("plan/accept", 200, site="A")
    assert (accepted["needs"][0]["start"], about(ship, "progress")["changes"]) == ("2027-03-01", [])
    assert len(ship.get("approved-stops")) == 12


def test_changes_are_accepted_one_machine_at_a_time(ship):
    ship.post("machines", site="A", code="P2", type="T", in_service="2027-01-09")
    ship.get("plan")
    ship.post("plan/approve", 200, site="A")
    wear_out(ship)
    ship.get("plan")
    ship.post("plan/accept", 200, site="A", machines=["P2"])
    assert [change["machine"] for change in about(ship, "progress")["changes"]] == ["P1"]


def test_nobody_approves_a_draft_that_they_have_not_seen_or_may_not_approve(ship):
    seen = about(ship, "summary")["stamp"]
    wear_out(ship)
    ship.get("plan")
    assert list(ship.post("plan/approve", 400, site="A", seen=seen)) == ["seen"]
    assert ship.api_as("chief").post("/api/v1/plan/approve/", {"site": "A"}).status_code == 403
    about(ship, "summary", 404, version="approved")


def test_a_class_item_follows_the_evidence_only_once_a_person_adopts_it(ship):
    ship.patch("machines", ship.one("machines"), class_item=True)
    wear_out(ship)
    assert [(job["start"], job["basis"]) for job in ship.get("planned-parts")] == [("2027-12-01", "catalogue")]
    assert list(ship.post("adopted-intervals", 400, type="T", part="X", interval_hours=0, reason="x")) == [
        "interval_hours"
    ]
    ship.post("adopted-intervals", type="T", part="X", interval_hours=2400, reason="Agreed with the surveyor")
    first = ship.get("planned-parts")[0]
    assert (first["start"], first["basis"]) == ("2027-04-01", "adopted")


def test_planned_against_actual(ship, time_machine):
    ship.post("plan/approve", 200, site="A")
    time_machine.move_to("2027-03-05T00:00Z")
    ship.post("repairs", site="A", machine="P1", level="RT", started_at="2027-02-03", ended_at="2027-02-03T12:00")
    february, march, april = about(ship, "progress")["actuals"][:3]
    assert (february["started"], february["days_late"], february["downtime_days"]) == ("2027-02-03", 2, 0.5)
    assert [(stop["started"], stop["overdue"]) for stop in (march, april)] == [(None, True), (None, False)]


def test_the_pdf_spells_its_letters_and_keeps_text_as_text(ship):
    stops, sheet = (page.extract_text() for page in PdfReader(io.BytesIO(about(ship, "file", kind="pdf"))).pages)
    assert ("Reșița – Čačak đ <b>" in stops, "RC2 1" in stops) == (True, True)
    assert all(word in sheet for word in ("=Piuliță", "3-3199", "Abrasive wear", "8,000 h", "250"))


def test_the_workbook_has_real_dates_and_no_formula(ship):
    book = CalamineWorkbook.from_filelike(io.BytesIO(about(ship, "file", kind="xlsx")))
    assert book.get_sheet_by_name("Stops").to_python()[1][:3] == ["P1", "RT", date(2027, 2, 1)]
    header, row = book.get_sheet_by_name("By part").to_python()
    assert (row[2], row[header.index("Dec 2027")]) == ("=Piuliță", "1 (×1)")


def test_the_calendar_has_each_stop_once_and_takes_no_injected_line(ship):
    ship.patch("machines", ship.one("machines"), name="Pump\r\nEND:VEVENT")
    events = Calendar.from_ical(about(ship, "file", kind="ics")).walk("VEVENT")
    assert len({event["uid"] for event in events}) == len(events) == 12
    assert (events[5].start, events[5].end) == (date(2027, 7, 1), date(2027, 7, 6))


def test_the_what_if_equals_a_calculation_by_hand(ship):
    wear_out(ship)
    ship.patch("parts", ship.one("parts"), planned_cost=250, failure_cost=2000)
    ship.post("adopted-intervals", type="T", part="X", interval_hours=1500, reason="Trial")
    law = ship.one("part-estimates")

    def year(interval):
        def survival(age):
            return math.exp(-((age / law["scale"]) ** law["shape"]))

        lives = 8760 / quad(survival, 0, interval)[0]
        return pytest.approx([lives * (1 - survival(interval)), lives * survival(interval) * 250], abs=1e-6)

    found = about(ship, "what-if", type="T", rc2_months=2, rc2_days=4)
    for name, interval in {"normative": 4380, "edited": 1460, "evidence_based": 1460}.items():
        assert [found[name]["failures"], found[name]["parts_cost"]] == year(interval)
    assert [found[name]["planned_downtime_days"] for name in ("normative", "edited")] == [10, 24]
    assert found["edited"]["stop_cost"] == (6 * 1 + 6 * 10) * 1000
    assert found["normative"]["failure_cost"] == pytest.approx(2000 * found["normative"]["failures"])
    assert list(about(ship, "what-if", 400, type="T", rt_months=4)) == ["rc2_months"]


def test_a_stop_gets_one_order_with_its_parts(ship):
    stop = {"site": "A", "machine": "P1", "level": "RT", "start": "2027-12-01"}
    first, again = (ship.post("plan/order", 200, **stop) for _ in range(2))
    assert (first["id"], first["due"]) == (again["id"], "2027-12-01")
    assert "=Piuliță" in ship.browser_as("crew").get(f"/work-orders/{first['id']}/").text
    assert list(ship.post("plan/order", 400, **stop | {"start": "2027-12-02"})) == ["start"]


def test_a_job_of_its_own_gets_an_order_from_the_page(ship):
    ship.load("parts", "type,code,name,life_hours\nT,Y,Packing,288")
    address = f"/plans/{ship.one('sites')['id']}/order/"
    for _ in range(2):
        ship.browser_as("chief").post(address, {"machine": "P1", "level": "", "start": "2027-01-13"})
    assert ship.one("work-orders")["title"] == "Replace Packing"


def test_an_overdue_stop_gets_the_order_that_is_already_open_for_it(ship, time_machine):
    time_machine.move_to("2027-02-20T00:00Z")
    opened = ship.post("work-orders", site="A", machine="P1", level="RT", title="Late", due="2027-02-21")
    ship.reading("2027-02-20", 1000)
    ship.get("plan")
    assert ship.post("plan/order", 200, site="A", machine="P1", level="RT", start="2027-02-01")["id"] == opened["id"]


def test_a_repair_entered_after_the_approval_counts_and_one_known_before_does_not(ship):
    ship.post("repairs", site="A", machine="P1", level="RT", started_at="2027-01-10")
    ship.get("plan")
    ship.post("plan/approve", 200, site="A")
    ship.post("repairs", site="A", machine="P1", level="RC2", started_at="2027-01-09")
    assert [stop["started"] for stop in about(ship, "progress")["actuals"][:2]] == ["2027-01-09", None]


def test_another_sites_plan_is_not_found(ship):
    ship.load("sites", "code\nB")
    api, browser, site = ship.api_as("office", "B"), ship.browser_as("office", "B"), ship.one("sites", site="A")["id"]
    asked = {"site": "A", "kind": "pdf", "type": "T", "machine": "P1", "level": "RT", "start": "2027-02-01"}
    replies = [api.get(f"/api/v1/plan/{what}/", asked) for what in ("summary", "file", "progress", "what-if")]
    replies += [api.post(f"/api/v1/plan/{what}/", asked) for what in ("approve", "accept", "order")]
    replies += [browser.get(f"/plans/{site}/{tab}") for tab in ("", "sheet/", "?export=ics")]
    replies += [browser.post(f"/plans/{site}/{what}/", asked) for what in ("approve", "order")]
    assert {reply.status_code for reply in replies} == {404}
