from collections import Counter
from pathlib import Path

import pytest

import remont.demo

CYCLES = Path(remont.demo.__file__).parent / "data/published/resita/cycles.csv"


@pytest.fixture
def ship(office, time_machine):
    """It is 10 March 2027."""
    time_machine.move_to("2027-03-10T12:00Z", tick=False)
    office.load("sites", "code,timezone\nA,Europe/Zagreb")
    return office


def set_up(ship, cycle, in_service, **machine):
    ship.load("cycles", "type,level,interval_hours,interval_months,downtime_days\n" + cycle)
    return ship.post("machines", site="A", code="P1", type="T", in_service=in_service, **machine)


def stops(ship, **query):
    return [(stop["start"], stop["level"]) for stop in ship.get("plan", **query)]


def repair(ship, level, started_at, **fields):
    return ship.post("repairs", site="A", machine="P1", level=level, started_at=started_at, **fields)


@pytest.mark.parametrize(
    ("machine_type", "counts", "days"),
    [
        ("BF-TOP", {"RT": 60, "RC1": 10, "RC2": 4, "RK": 1}, 124),
        ("CHARGER", {"RT": 32, "RC1": 12, "RC2": 3, "RK": 1}, 59.56),
    ],
)
def test_the_published_cycles(ship, machine_type, counts, days):
    ship.load("cycles", CYCLES.read_bytes())
    ship.post("machines", site="A", code="M", type=machine_type, in_service="2027-03-10")
    found = ship.get("plan", to="2035-01-01")
    cycle = found[: [stop["level"] for stop in found].index("RK") + 1]
    assert Counter(stop["level"] for stop in cycle) == counts
    assert sum(stop["downtime_days"] for stop in cycle) == pytest.approx(days)


def test_the_plan_covers_twelve_months_and_its_end_is_exclusive(ship):
    set_up(ship, "T,RT,,1,0", "2027-03-01")
    assert (len(stops(ship)), stops(ship)[-1][0]) == (12, "2028-03-01")
    assert stops(ship, **{"from": "2027-05-01", "to": "2027-07-01"}) == [("2027-05-01", "RT"), ("2027-06-01", "RT")]
    assert stops(ship, **{"from": "2028-03-01", "to": "2028-05-01"}) == [("2028-03-01", "RT"), ("2028-04-01", "RT")]
    assert len(stops(ship, **{"from": "2030-01-01"})) == 12
    assert list(ship.api.get("/api/v1/plan/", {"from": "2027-06-01", "to": "2027-05-01"}).json()) == ["to"]
    assert list(ship.api.get("/api/v1/plan/", {"to": "2100-01-01"}).json()) == ["to"]


def test_monthly_from_the_end_of_january(ship, time_machine):
    time_machine.move_to("2027-02-01T12:00Z")
    set_up(ship, "T,RT,,1,0", "2027-01-31")
    assert [start for start, _ in stops(ship)[:3]] == ["2027-02-28", "2027-03-31", "2027-04-30"]


def test_a_higher_repair_restarts_the_lower_counters(ship):
    set_up(ship, "T,RT,,1,0\nT,RC1,,6,0", "2026-01-01")
    repair(ship, "RC1", "2027-02-20")
    assert stops(ship)[:6] == [*((f"2027-0{month}-20", "RT") for month in range(3, 8)), ("2027-08-20", "RC1")]


def test_a_yearly_job_done_two_days_early_is_not_due_again_that_year(ship):
    set_up(ship, "T,RT,,12,0", "2026-03-11")
    assert stops(ship, to="2028-01-01") == [("2027-03-11", "RT")]
    repair(ship, "RT", "2027-03-09")
    assert stops(ship, to="2028-01-01") == []


def test_whichever_of_hours_and_calendar_comes_first(ship):
    machine = set_up(ship, "T,RT,1200,3,0", "2027-03-01")
    assert stops(ship)[0][0] == "2027-04-20"
    ship.patch("machines", machine, hours_per_day=0)
    assert stops(ship)[0][0] == "2027-06-01"


def test_an_overdue_date_does_not_slide_while_nobody_reads_the_meter(ship, time_machine):
    set_up(ship, "T,RT,1000,,0", "2026-06-01")
    ship.reading("2027-02-19", 700)
    ship.reading("2027-03-01", 900)
    for today in ("2027-03-10", "2027-03-15"):
        time_machine.move_to(f"{today}T12:00Z")
        ship.patch("sites", ship.one("sites"), name=today)
        first = ship.get("plan")[0]
        assert (first["start"], first["due_hours"]) == ("2027-03-06", 1000)
        assert (first["overdue"], first["stale_reading"]) == (True, True)
    assert first not in ship.get("plan", **{"from": today})
    assert ship.get("plan", overdue="true") == ship.get("plan", overdue="true", to="2030-01-01") == [first]


def test_missed_stops_become_one_of_the_highest_level(ship):
    set_up(ship, "T,RT,,1,0\nT,RC1,,3,0", "2026-10-01")
    first, second = ship.get("plan")[:2]
    assert (first["start"], first["level"], first["missed"], second["start"]) == ("2027-01-01", "RC1", 5, "2027-04-01")


def test_what_fell_due_before_the_records_is_taken_as_done(ship):
    set_up(ship, "T,RT,,1,0\nT,RC1,,3,0", "2020-10-01", records_from="2027-03-05")
    assert stops(ship)[0] == ("2027-04-01", "RC1")


@pytest.mark.parametrize("read", [False, True])
def test_summer_time_shifts_no_due_date(ship, read):
    set_up(ship, "T,RT,720,,0", "2027-03-01")
    if read:
        ship.reading("2027-03-09", 192)
    days = "03-31 04-30 05-30 06-29 07-29 08-28 09-27 10-27 11-26 12-26".split()  # noqa: SIM905
    assert [start for start, _ in stops(ship, to="2028-01-01")] == [f"2027-{day}" for day in days]


def test_no_hours_are_run_during_a_planned_stop(ship):
    set_up(ship, "T,RT,720,,10", "2027-03-01")
    assert [start for start, _ in stops(ship)[:2]] == ["2027-03-31", "2027-05-10"]


def test_a_card_with_hours_moves_the_next_stop(ship):
    set_up(ship, "T,RT,720,,0", "2027-03-01")
    ship.card("2027-03-09", hours=96)
    assert stops(ship)[0][0] == "2027-04-30"


def test_a_retired_machine_leaves_the_plan(ship):
    machine = set_up(ship, "T,RT,,1,0", "2027-03-01", retired="2027-05-15")
    assert len(stops(ship)) == 2
    ship.patch("machines", machine, retired="2027-03-05")
    assert stops(ship) == []
