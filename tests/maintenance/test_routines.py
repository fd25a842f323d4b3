"""Recurring jobs beside the cycle."""

import pytest
from django.core.management import CommandError

from core.recompute.queue import mark_everything_stale
from tests.support.orders import complete, sheet, step


@pytest.fixture
def on(time_machine):
    """Move to noon of a day, by when the periodic refresh has run."""

    def move(day):
        time_machine.move_to(f"{day} 12:00+00:00")
        mark_everything_stale()

    return move


def routine(fleet, expect=201, **fields):
    return fleet.post("routines", expect, **{"type": "PUMP", "code": "R", "name": "Round"} | fields)


def current(fleet):
    return fleet.one("work-orders", site="A", show="unfinished")


def do(fleet, on, day, **fields):
    """Complete the open order on a day, and give the next one's due date."""
    on(day)
    complete(fleet, current(fleet), started_at=f"{day}T08:00", ended_at=f"{day}T09:00", **fields)
    return current(fleet)["due"]


def test_a_yearly_job_done_two_days_early_is_not_due_again_that_year(fleet, on):
    on("2026-01-10")
    routine(fleet, interval_months=12, counted_from="2025-10-01")
    assert current(fleet)["due"] == "2026-10-01"
    assert do(fleet, on, "2026-09-29") == "2027-10-01"
    on("2026-10-02")
    assert current(fleet)["due"] == "2027-10-01"


def test_a_job_done_far_from_its_date_counts_from_the_day_done(fleet, on):
    on("2026-01-10")
    routine(fleet, interval_months=12)
    assert do(fleet, on, "2026-03-05") == "2027-03-05"


def test_monthly_from_31_january(fleet, on):
    on("2027-01-31")
    routine(fleet, interval_months=1)
    assert current(fleet)["due"] == "2027-02-28"
    assert [do(fleet, on, day) for day in ("2027-02-28", "2027-03-31")] == ["2027-03-31", "2027-04-30"]


@pytest.mark.parametrize("name", ["interval_days", "interval_months", "interval_hours"])
@pytest.mark.parametrize("value", [0, -1])
def test_an_interval_of_zero_or_less_is_refused_everywhere(fleet, name, value):
    assert list(routine(fleet, 400, **{name: value})) == [name]
    with pytest.raises(CommandError, match=f"row 2, column {name}"):
        fleet.load("routines", f"type,code,name,{name}\nPUMP,R,Round,{value}")
    typed = {"type": fleet.one("types")["id"], "code": "R", "name": "Round", name: value}
    assert list(fleet.browser_as("office").post("/routines/add/", typed).context["form"].errors) == [name]
    assert fleet.get("routines") == []


def test_a_routine_needs_an_interval(fleet):
    assert list(routine(fleet, 400)) == ["interval_days"]


def test_a_weekly_job_left_for_three_weeks_is_one_order_that_shows_what_was_missed(fleet, on):
    on("2026-03-02")
    routine(fleet, interval_days=7)
    first = current(fleet)
    for day in range(3, 25):
        on(f"2026-03-{day:02}")
        assert current(fleet)["id"] == first["id"]
    left = current(fleet)
    assert (left["due"], left["overdue"], left["missed"]) == ("2026-03-09", True, 3)  # the 9th, 16th and 23rd
    assert "3 missed" in fleet.browser_as("crew", "A").get("/work-orders/").text
    assert (do(fleet, on, "2026-03-24"), current(fleet)["missed"]) == ("2026-03-31", 0)


def test_a_stand_by_machine_with_no_hours_still_gets_its_calendar_test(fleet, on):
    on("2026-03-02")
    fleet.patch("machines", fleet.one("machines", site="A"), hours_per_day=0)
    test = routine(fleet, interval_months=1, interval_hours=50)
    assert current(fleet)["due"] == "2026-04-02"
    fleet.patch("routines", test, interval_months=None)
    assert (current(fleet)["overdue"], current(fleet)["due_hours"]) == (False, 50)
    assert "at 50 h" in fleet.browser_as("crew", "A").get("/work-orders/").text


def test_a_job_by_hours_does_not_slide_while_nobody_reads_the_meter(fleet, on):
    on("2026-03-01")
    fleet.patch("machines", fleet.one("machines", site="A"), in_service="2026-01-15", hours_per_day=20)
    fleet.reading("2026-03-01", 900)
    routine(fleet, interval_hours=1000, interval_months=12, counted_from="2026-01-15")
    assert (current(fleet)["due"], current(fleet)["stale_reading"]) == ("2026-03-06", False)
    on("2026-03-10")
    late = current(fleet)
    assert (late["due"], late["overdue"], late["missed"], late["stale_reading"]) == ("2026-03-06", True, 1, True)
    do(fleet, on, "2026-03-10", hours=1080)
    assert current(fleet)["due_hours"] == 2080


def test_completing_twice_leaves_one_successor_which_is_open_and_blank(fleet, on):
    on("2025-06-01")
    fleet.load("checklists", "type,number,text,daily,weekly\nPUMP,1,Look,x,\nPUMP,2,Grease,,x")
    routine(fleet, interval_days=7, checklist="weekly")
    first = current(fleet)
    step(fleet, first, "assign", assignee="admin")
    step(fleet, first, "tick", operations=[{"number": 2, "done": True, "finding": "Dry"}])
    for _ in range(2):
        complete(fleet, first, findings="Noisy", labour_hours=1)
    successor, _ = fleet.get("work-orders", site="A")
    assert [successor[name] for name in ("status", "findings", "labour_hours", "assignee")] == ["open", "", None, None]
    lines = sheet(fleet, successor)["operations"]
    assert [(line["text"], line["done"], line["finding"]) for line in lines] == [("Grease", False, "")]


def test_a_postponement_holds_cancelling_skips_one_and_reopening_takes_it_back(fleet, on):
    on("2026-03-02")
    routine(fleet, interval_days=7)
    first = current(fleet)
    step(fleet, first, "cancel", reason="In dock")
    assert current(fleet)["due"] == "2026-03-16"
    step(fleet, first, "reopen")
    step(fleet, first, "postpone", due="2026-03-12", reason="In dock")
    on("2026-03-10")
    assert (current(fleet)["id"], current(fleet)["due"]) == (first["id"], "2026-03-12")
    step(fleet, first, "cancel", reason="In dock")
    step(fleet, current(fleet), "start")
    step(fleet, first, "reopen", 409)


def test_orders_follow_the_machines_and_the_routine(fleet):
    def machines():
        return sorted(row["site"] + row["machine"] for row in fleet.get("work-orders", show="unfinished"))

    weekly = routine(fleet, interval_days=7)
    added = fleet.post("machines", site="A", code="P2", type="PUMP", in_service="2025-01-01")
    assert machines() == ["AP1", "AP2", "BP1"]
    assert fleet.api.delete(f"/api/v1/machines/{added['id']}/").status_code == 204
    fleet.patch("machines", fleet.one("machines", site="B"), retired="2025-06-01")
    assert machines() == ["AP1"]
    fleet.patch("routines", weekly, active=False)
    assert machines() == []
    assert fleet.api.delete(f"/api/v1/routines/{weekly['id']}/").status_code == 400
