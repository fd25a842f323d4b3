"""The plan outside English: what is shown is translated, and what is stored or drawn is not."""

import io
import re

import pytest
from icalendar import Calendar
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from core.models import User


@pytest.fixture
def ship(office, time_machine):
    """It is 10 January 2027. The pump has an RT each month, and a voyage takes the one of 1 March."""
    time_machine.move_to("2027-01-10T12:00Z", tick=False)
    office.load("sites", "code\nA")
    office.load("cycles", "type,level,interval_months,downtime_days,cost_percent\nT,RT,1,0.5,0.125")
    office.load("parts", "type,code,name,life_hours\nT,X,Packing,288")
    office.post("machines", site="A", code="P1", type="T", in_service="2027-01-01", replacement_value=100_000)
    office.post("windows", site="A", name="Rijeka", start="2027-02-25", end="2027-03-10")
    office.get("plan")
    return office


@pytest.fixture
def plan(ship):
    return f"/plans/{ship.one('sites')['id']}/"


def reader(ship, language):
    browser = ship.browser_as("office")
    User.objects.update(language=language)
    return browser


def test_a_note_is_retold_on_the_page_and_the_chart_keeps_its_points(ship, plan):
    page = reader(ship, "ro").get(plan).text
    assert "Scoasă din fereastra „Rijeka”; scadență 01.03.2027" in page
    assert "1,5 % din valoarea de înlocuire" in page
    positions = re.findall(r' (?:c?x|x1|x2|width)="([^"]*%)"', page)
    assert len(positions) > 24
    assert [at for at in positions if not re.fullmatch(r"\d+\.\d\d%", at)] == []


def test_an_overdue_bar_keeps_its_class(ship, plan, time_machine):
    time_machine.move_to("2027-02-10T12:00Z")
    assert '<rect class="overdue"' in reader(ship, "hr").get(plan).text


def test_a_stop_is_moved_to_a_local_date_and_its_note_is_stored_in_english(ship):
    machine = ship.one("machines")["id"]
    typed = {"level": "RT", "was_due": "1. 2. 2027.", "start": "4. 2. 2027.", "reason": "U luci"}
    reader(ship, "hr").post(f"/moved-stops/add/?machine={machine}", typed)
    stop = ship.get("plan")[0]
    assert (stop["start"], stop["note"]) == ("2027-02-04", "Moved: U luci")


@pytest.mark.parametrize(
    ("level", "start", "title"), [("RT", "2027-02-01", "RT, technical revision"), ("", "2027-01-13", "Replace Packing")]
)
def test_readers_of_two_languages_issue_one_order_with_an_english_title(ship, plan, level, start, title):
    for language in ("ro", "hr"):
        reader(ship, language).post(f"{plan}order/", {"machine": "P1", "level": level, "start": start})
    assert ship.one("work-orders")["title"] == title


def test_the_what_if_takes_a_decimal_comma(ship, plan):
    reply = reader(ship, "hr").get(f"{plan}what-if/", {"rt_days": "1,5"})
    assert reply.context["found"].edited.planned_downtime_days == pytest.approx(18)
    assert 'placeholder="0,5"' in reply.text


def words_in(kind, content):
    if kind == "pdf":
        return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    if kind == "ics":
        return " ".join(event["description"] for event in Calendar.from_ical(content).events)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return str([book.get_sheet_by_name(name).to_python() for name in book.sheet_names])


@pytest.mark.parametrize(
    ("kind", "croatian", "english"),
    [
        ("pdf", "Rijeka, 25. 2. 2027. – 10. 3. 2027.: bez zastoja.", "25 Feb 2027 to 10 Mar 2027: kept free of stops."),
        ("xlsx", "Očekivano oštećenje", "Expected defect"),
        ("ics", "Izmaknuto iz termina „Rijeka”", "Kept clear of Rijeka"),
    ],
)
def test_a_file_is_in_the_readers_language_and_in_english_through_the_api(ship, plan, kind, croatian, english):
    browser = reader(ship, "hr")
    assert croatian in words_in(kind, browser.get(plan, {"export": kind}).content).replace("\xa0", " ")
    assert english in words_in(kind, browser.get("/api/v1/plan/file/", {"site": "A", "kind": kind}).content)
