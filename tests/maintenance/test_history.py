import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from maintenance.models import Machine

AT = {"site": "A", "machine": "P1"}


@pytest.fixture
def history(fleet):
    fleet.load("sites", "code,timezone\nA,Asia/Singapore")
    fleet.post("wear-limits", type="PUMP", part="100.001", measure="Face", new_value=5, limit_value=3)
    browser, machine = fleet.browser_as("manager", "A"), Machine.objects.get(site__code="A")
    return lambda **query: browser.get(f"/machines/{machine.pk}/history/", query)


def a_month(fleet, month):
    """One of each kind, entered out of order. The card is corrected and the replacement voided."""
    day = f"2025-{month:02}-0{{}}".format
    fleet.reading(day(5), 100, new_meter_hours=0)
    fleet.reading(day(6), 10)
    fleet.void("replacements", fleet.post("replacements", **AT, replaced_at=day(4), part="100.002"))
    fleet.post("wear-measurements", **AT, measured_at=day(3), part="100.001", value=2.9)
    card = fleet.api_as("crew", "A").post("/api/v1/failure-cards/", AT | {"failed_at": day(2), "part": "100.001"})
    fleet.patch("failure-cards", card.json(), part="100.002", defect_code="1.3.0.0")
    fleet.post("repairs", **AT, started_at=day(1), level="RC1")


def test_everything_is_there_in_order_with_who_changed_what(fleet, history):
    a_month(fleet, 3)
    fleet.card("2025-03-02", site="B", cause="Sister's")
    page = history()
    kinds = [line.kind for line in page.context["lines"]]
    assert kinds == ["repair", "failure card", "measurement", "replacement", "meter change"]
    for shown in (
        *("crew-A", "admin: Part: 100.001 Seal → 100.002 Bearing", "admin: Voided: Entered by mistake"),
        *("Past the limit", "1 corrected; 1 voided", "The whole record", "data-print"),
    ):
        assert shown in page.text
    assert "simulated" not in page.text
    fleet.load("sites", "code,simulated\nA,yes")
    assert "This history is simulated" in history().text


def test_an_extract_is_in_the_sites_days_and_says_that_it_is_one(fleet, history):
    a_month(fleet, 3)
    page = history(**{"from": "2025-03-02", "to": "2025-03-04", "sort": "newest"})
    assert [line.kind for line in page.context["lines"]] == ["measurement", "failure card"]
    assert "An extract: from 2 Mar 2025, before 4 Mar 2025." in page.text
    assert len(history(q="bearing", kind="failure card", export="csv").text.splitlines()) == 2
    assert history(export="csv").content.startswith(b"\xef\xbb\xbfsite,")  # Excel needs the mark for accents.
    assert "From: Enter a valid date" in history(**{"from": "soon"}).text
    assert "Before: This must be after" in history(**{"from": "2025-03-02", "to": "2025-03-01"}).text


def test_the_number_of_queries_does_not_grow(fleet, history):
    counts = []
    for month in (3, 4, 5):
        a_month(fleet, month)
        with CaptureQueriesContext(connection) as queries:
            history()
        counts.append(len(queries))
    assert len(set(counts)) == 1
