"""Sisters, windows and planners' moves."""

from datetime import date, timedelta

import pytest


@pytest.fixture
def ship(office, time_machine):
    """It is 10 January 2027. A pump, new on 1 January, has an RT of a day each month and an RK of ten each year."""
    time_machine.move_to("2027-01-10T12:00Z", tick=False)
    office.load("sites", "code\nA")
    office.load("cycles", "type,level,interval_months,downtime_days\nT,RT,1,1\nT,RK,12,10")
    office.post("machines", site="A", code="P1", type="T", in_service="2027-01-01")
    return office


def starts(ship, machine="P1", **query):
    return [stop["start"] for stop in ship.get("plan", machine=machine, **query)]


def window(ship, start, end, expect=201, **fields):
    return ship.post("windows", expect, **{"site": "A", "name": "the voyage", "start": start, "end": end} | fields)


def test_sisters_are_never_down_together_and_none_is_late(ship):
    ship.load("machines", "site,code,type,in_service\nA,P2,T,2027-01-01\nA,P3,T,2027-01-01")
    stops = ship.get("plan")
    days = [
        date.fromisoformat(stop["start"]) + timedelta(day)
        for stop in stops
        for day in range(int(stop["downtime_days"]))
    ]
    assert len(days) == len(set(days)) > 3 * 20
    assert all(stop["start"] <= stop["due"] for stop in stops)
    assert [starts(ship, machine, level="RK") for machine in ("P1", "P2", "P3")] == [
        ["2028-01-01"],
        ["2027-12-22"],
        ["2027-12-12"],
    ]


def test_machines_of_another_site_or_type_are_no_sisters(ship):
    ship.load("sites", "code\nB")
    ship.load("cycles", "type,level,interval_months,downtime_days\nU,RT,1,1")
    ship.load("machines", "site,code,type,in_service\nB,P2,T,2027-01-01\nA,P3,U,2027-01-01")
    assert {starts(ship, machine)[0] for machine in ("P1", "P2", "P3")} == {"2027-02-01"}


@pytest.mark.parametrize(("first_day", "expected"), [("2027-02-25", "2027-02-24"), ("2027-02-05", "2027-03-11")])
def test_a_stop_goes_before_a_voyage_or_if_that_is_too_early_after_it(ship, first_day, expected):
    window(ship, first_day, "2027-03-10")
    stop = ship.get("plan")[1]
    assert (stop["start"], stop["due"], stop["note"]) == (expected, "2027-03-01", "Kept clear of the voyage")


def test_a_window_for_higher_levels_lets_the_lower_ones_be(ship):
    window(ship, "2027-02-25", "2027-03-10", least_level="RC1")
    assert starts(ship)[1] == "2027-03-01"


def test_a_dry_dock_gathers_the_big_repairs_of_all_sisters(ship):
    ship.post("machines", site="A", code="P2", type="T", in_service="2027-01-08")
    dock = window(ship, "2027-10-05", "2027-10-20", name="dry dock", kind="reserved", least_level="RC2")
    assert starts(ship, level="RK") == starts(ship, "P2", level="RK") == ["2027-10-05"]
    assert starts(ship, **{"from": "2027-09-15"})[:2] == ["2027-10-05", "2027-11-05"]
    ship.api.delete(f"/api/v1/windows/{dock['id']}/")
    assert starts(ship, level="RK") == ["2028-01-01"]


def test_a_moved_stop_restarts_the_count_and_is_spent_once_done(ship, time_machine):
    ship.post(
        "moved-stops", site="A", machine="P1", level="RT", was_due="2027-02-01", start="2027-02-12", reason="In port"
    )
    assert starts(ship)[:2] == ["2027-02-12", "2027-03-12"]
    assert ship.get("plan")[0]["note"] == "Moved: In port"
    time_machine.move_to("2027-02-12T12:00Z")
    ship.post("repairs", site="A", machine="P1", level="RT", started_at="2027-02-11")
    assert starts(ship)[0] == "2027-03-11"


def test_an_overdue_stop_can_be_given_a_new_date(ship, time_machine):
    time_machine.move_to("2027-03-20T12:00Z")
    ship.post(
        "moved-stops", site="A", machine="P1", level="RT", was_due="2027-02-01", start="2027-03-25", reason="Late"
    )
    assert [(stop["start"], stop["overdue"]) for stop in ship.get("plan")[:2]] == [
        ("2027-03-25", False),
        ("2027-04-25", False),
    ]


def test_bad_decisions_name_their_field_and_save_nothing(ship):
    assert list(window(ship, "2027-03-10", "2027-03-01", 400)) == ["end"]
    move = {"site": "A", "machine": "P1", "was_due": "2027-02-01", "start": "2027-02-12", "reason": "x"}
    assert list(ship.post("moved-stops", 400, level="RC1", **move)) == ["level"]
    assert list(ship.post("moved-stops", 400, level="RT", **move | {"start": "2027-01-05"})) == ["start"]
    [message] = ship.post("cycles", 400, type="T", level="RC1", interval_months=5)["interval_months"]
    assert message == "RK (12) must be a whole multiple of RC1 (5), such as 10 or 15."
    assert list(
        ship.post("repairs", 400, site="A", machine="P1", level="RT", started_at="2027-01-05", ended_at="2027-01-04")
    ) == ["ended_at"]
    assert [len(ship.get(route)) for route in ("windows", "moved-stops", "cycles", "repairs")] == [0, 0, 2, 0]


def test_windows_import_with_any_spelling_of_dates(ship):
    text = "site;name;start;end\nA;Voyage;25.2.2027;10.3.2027"
    assert ("1 new" in ship.load("windows", text), "1 unchanged" in ship.load("windows", text)) == (True, True)
    assert starts(ship)[1] == "2027-02-24"
