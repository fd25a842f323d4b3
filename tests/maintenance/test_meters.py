import pytest


def hours(fleet):
    return fleet.one("machine-estimates", site="A")["hours"]


def test_a_changed_meter_carries_on_from_the_old_one(fleet):
    fleet.reading("2026-06-01", 12000, new_meter_hours=0)
    fleet.reading("2026-06-10", 150)
    assert hours(fleet) == 12150
    fleet.card("2026-06-20", hours=300)
    assert hours(fleet) == 12300


def test_an_unexplained_drop_is_refused(fleet):
    fleet.reading("2026-06-01", 12000)
    [message] = fleet.reading("2026-06-10", 150, expect=400)["hours"]
    assert "12,000 h on 1 Jun 2026" in message
    assert "150 h on 10 Jun 2026" in message
    assert hours(fleet) == 12000


def test_voiding_a_meter_change_that_later_readings_need_is_refused(fleet):
    change = fleet.reading("2026-06-01", 12000, new_meter_hours=0)
    fleet.reading("2026-05-01", 11500)
    fleet.reading("2026-06-10", 150)
    assert "backwards" in fleet.void("readings", change, expect=400)["hours"][0]


def test_a_meter_cannot_outrun_the_calendar(fleet):
    fleet.reading("2025-06-01", 1540)
    [message] = fleet.reading("2025-06-02", 15500, expect=400)["hours"]
    assert "1,540 h on 1 Jun 2025" in message
    assert "15,500 h on 2 Jun 2025" in message


def test_the_hours_on_a_card_are_checked_like_any_reading(fleet):
    fleet.reading("2025-06-01", 1540)
    assert list(fleet.card("2025-05-01", hours=1600, expect=400)) == ["hours"]
    assert fleet.get("failure-cards") == []


def test_correcting_or_voiding_a_reading_moves_what_rests_on_it(fleet):
    fleet.reading("2025-03-01", 500)
    last = fleet.reading("2025-06-01", 1540)
    fleet.card("2025-02-01")
    assert fleet.one("machine-estimates", site="A")["mtbf_hours"] == 1540
    fleet.patch("readings", last, hours=1450)
    assert fleet.one("machine-estimates", site="A")["mtbf_hours"] == 1450
    fleet.void("readings", last)
    assert fleet.one("machine-estimates", site="A")["mtbf_hours"] == 500
    fleet.reading("2025-06-01", 1400)
    assert hours(fleet) == 1400


def test_the_clock_is_linear_between_readings_and_stops_at_the_last(fleet):
    fleet.reading("2025-01-11", 100)
    fleet.reading("2025-01-21", 300)
    assert fleet.one("availability", site="A", to="2025-01-16")["operating_hours"] == pytest.approx(200)
    assert fleet.one("availability", site="A", to="2025-12-01")["operating_hours"] == 300


def test_an_event_after_the_last_reading_is_placed_by_average_use(fleet):
    fleet.reading("2025-01-11", 100)
    fleet.card("2025-01-16")
    assert hours(fleet) == pytest.approx(150)


def test_a_morning_in_auckland_belongs_to_its_own_day(fleet):
    fleet.load("sites", "code,timezone\nA,Pacific/Auckland")
    assert fleet.card("2025-01-15 08:00")["failed_at"] == "2025-01-15T08:00:00+13:00"
    for day, next_day, count in [("14", "15", 0), ("15", "16", 1)]:
        period = {"site": "A", "from": f"2025-01-{day}", "to": f"2025-01-{next_day}"}
        assert fleet.one("availability", **period)["failures"] == count
        assert len(fleet.get("failure-cards", **period)) == count


def test_a_stop_across_the_change_to_summer_time_lasts_its_real_hours(fleet):
    fleet.load("sites", "code,timezone\nA,Europe/Zagreb")
    fleet.card("2025-03-30 01:00", restored_at="2025-03-30 05:00")
    assert fleet.one("availability", site="A")["mttr_hours"] == 3


def test_a_machine_cannot_enter_service_after_its_own_records(fleet):
    fleet.reading("2025-03-01", 1000)
    machine = fleet.one("machines", site="A")
    assert "1 Mar 2025" in fleet.patch("machines", machine, expect=400, in_service="2025-04-01")["in_service"][0]
    assert "cannot gain" in fleet.patch("machines", machine, expect=400, in_service="2025-02-20")["in_service"][0]
    assert list(fleet.patch("machines", machine, expect=400, retired="2025-02-01")) == ["retired"]
