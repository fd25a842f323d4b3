"""Wear from measurements to a forecast. The pumps run round the clock from 1 January 2025: 240 h in ten days."""

from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from core.models import StaleResult, User
from core.recompute.queue import drain
from core.resources import RESOURCES
from maintenance.clock import Clock
from maintenance.models import Machine, Part, WearLimit
from maintenance.selectors.entries import logbooks
from reliability.events import tree_of
from reliability.evidence import MachineEvidence
from reliability.selectors.wear import wear_due_hours

SEAL, BEARING = "100.001", "100.002"
AT = {"site": "A", "machine": "P1"}


@pytest.fixture
def pumps(fleet, time_machine):
    time_machine.move_to("2025-02-01T00:00Z", tick=False)
    fleet.load(
        "wear-limits",
        """
        type,part,measure,unit,new_value,limit_value
        PUMP,100.001,Face height,mm,5,3
        PUMP,100.002,Clearance,mm,0.1,0.3
        """,
    )
    return fleet


def measure(office, day, value, expect=201, **fields):
    fields = AT | {"part": SEAL, "measured_at": f"2025-01-{day}", "value": value} | fields
    return office.post("wear-measurements", expect, **fields)


def forecast(office, **query):
    trend = office.one("wear", **query)
    return trend["state"], trend["limit_hours"] and round(trend["limit_hours"], 3), trend["limit_on"]


def test_one_measurement_since_new_gives_the_line(pumps):
    measure(pumps, 11, 4.8)  # 0.2 of 2 mm in ten days, so a hundred days in all
    assert forecast(pumps) == ("fine", 2400, "2025-04-11")
    trend = pumps.one("wear")
    assert (trend["used"], trend["change_per_1000_hours"]) == pytest.approx((0.1, -0.2 / 0.24))


def test_several_measurements_leave_running_in_out_of_the_slope(pumps):
    for day, value in [(11, 0.16), (21, 0.18), (31, 0.2)]:
        measure(pumps, day, value, part=BEARING, slot=2)
    assert forecast(pumps) == ("fine", 720 + 5 * 240, "2025-03-22")


def test_two_measurements_close_together_lean_on_the_value_when_new(pumps):
    measure(pumps, 30, 4.01)
    measure(pumps, 31, 4.02)  # the gauge's error, which alone would say that it grows back
    assert forecast(pumps)[1] == pytest.approx(1440, rel=0.02)


@pytest.mark.parametrize(("value", "state"), [(0.2399, "fine"), (0.24, "warning"), (0.3, "past-limit")])
def test_the_warning_is_at_70_percent_of_the_allowance(pumps, value, state):
    measure(pumps, 31, value, part=BEARING, slot=1)
    assert forecast(pumps)[0] == state


def test_a_trend_that_has_run_out_is_due_and_the_worst_comes_first(pumps):
    measure(pumps, 11, 4)
    measure(pumps, 31, 0.25, part=BEARING, slot=1)
    measure(pumps, 31, 0.4, part=BEARING, slot=2)
    found = [(trend["state"], trend["limit_on"]) for trend in pumps.get("wear")]
    assert found == [("past-limit", "2025-01-21"), ("due", "2025-01-21"), ("warning", "2025-02-10")]


def test_the_meter_on_a_measurement_is_a_reading(pumps):
    measure(pumps, 31, 4, hours=360)  # twelve hours a day
    assert forecast(pumps) == ("fine", 720, "2025-03-02")
    assert "backwards" in measure(pumps, 21, 4.5, 400, hours=400)["hours"][0]


def test_no_wear_and_an_unknown_age_give_reasons(pumps):
    measure(pumps, 11, 5)
    assert (forecast(pumps), "no wear" in pumps.one("wear")["reason"]) == (("fine", None, None), True)
    pumps.patch("machines", pumps.one("machines", site="B"), records_from="2025-01-05")
    measure(pumps, 11, 4, site="B")
    assert "second measurement" in pumps.one("wear", site="B")["reason"]
    measure(pumps, 21, 3.8, site="B")
    assert forecast(pumps, site="B")[1] == 480 + 4 * 240


@pytest.mark.parametrize("renewed", [SEAL, "100.000"])
def test_a_renewal_of_the_part_or_its_assembly_starts_afresh(pumps, renewed):
    measure(pumps, 11, 3.1)
    address = pumps.one("wear")["id"]
    pumps.post("replacements", **AT, part=renewed, replaced_at="2025-01-11")
    assert forecast(pumps) == ("renewed", None, None)
    assert "renewed since" in pumps.browser_as("crew", "A").get(f"/wear/{address}/").text
    measure(pumps, 21, 4.5)
    assert (forecast(pumps)[1], pumps.one("wear")["id"]) == (240 + 4 * 240, address)


def test_another_slots_renewal_and_a_repair_in_place_change_nothing(pumps):
    measure(pumps, 11, 0.12, part=BEARING, slot=1)
    pumps.card("2025-01-15", part=BEARING, slot=2)
    pumps.card("2025-01-16", part=BEARING, slot=1, replaced=False)
    assert forecast(pumps)[1] == 2400


def test_a_renewal_that_names_no_slot_shows_in_the_measurements(pumps):
    for slot, later in [(1, 0.24), (2, 0.11)]:
        measure(pumps, 11, 0.2, part=BEARING, slot=slot)
        measure(pumps, 31, later, part=BEARING, slot=slot)
    pumps.card("2025-01-15", part=BEARING)
    assert forecast(pumps, slot=1)[1] == 720 + 720
    assert "not known" in pumps.one("wear", slot=2)["reason"]


def test_corrections_voids_and_limits_move_the_trend(pumps):
    entry = measure(pumps, 11, 4.8)
    pumps.patch("wear-measurements", entry, value=4.6)
    assert forecast(pumps)[1] == 1200
    pumps.patch("wear-limits", pumps.one("wear-limits", part=SEAL), limit_value=1)
    assert StaleResult.objects.exists()
    assert forecast(pumps)[1] == 2400
    pumps.void("wear-measurements", entry)
    assert pumps.get("wear") == []


def test_due_hours_take_the_first_limit_in_one_query_on_a_wall_clock(pumps, django_assert_num_queries):
    pumps.post("wear-limits", type="PUMP", part=BEARING, measure="Vibration", unit="mm/s", new_value=1, limit_value=6)
    measure(pumps, 11, 0.12, part=BEARING, slot=2, measure="clearance")
    measure(pumps, 11, 2, part=BEARING, slot=2, measure="Vibration")
    measure(pumps, 11, 5)
    measure(pumps, 11, 4.5, site="B")
    machines, parts = list(Machine.objects.all()), {part.code: part for part in Part.objects.all()}
    books, tree, zone = logbooks(machines), tree_of(parts.values()), ZoneInfo("Asia/Singapore")
    evidence = {m: MachineEvidence(Clock(books[m.pk], timezone.now(), zone), tree) for m in machines}
    with django_assert_num_queries(1):
        due = wear_due_hours(evidence)
    assert due == {
        machines[0].pk: {(parts[BEARING].pk, 1): pytest.approx(1200)},
        machines[1].pk: {(parts[SEAL].pk, 0): pytest.approx(960)},
    }


@pytest.mark.parametrize(
    ("field", "sent"),
    [
        ("slot", {"part": BEARING, "value": 0.2}),
        ("slot", {"slot": 2}),
        ("slot", {"slot": 0}),
        ("part", {"part": "100.000"}),
        ("measure", {"measure": "Colour"}),
        ("value", {"value": 4800}),
        ("value", {"value": "NaN"}),
        ("measured_at", {"measured_at": "2024-12-01"}),
        ("measured_at", {"measured_at": "2025-06-01"}),
    ],
)
def test_a_bad_measurement_names_its_field(pumps, field, sent):
    good = AT | {"part": SEAL, "measured_at": "2025-01-11", "value": 4}
    assert list(pumps.post("wear-measurements", 400, **good | sent)) == [field]


def test_what_measurements_rest_on_is_kept(pumps):
    limit = {"type": "PUMP", "part": SEAL, "measure": "Width", "new_value": 2, "limit_value": 2}
    assert list(pumps.post("wear-limits", 400, **limit)) == ["limit_value"]
    measure(pumps, 11, 0.2, part=BEARING, slot=2)
    assert list(pumps.patch("parts", pumps.one("parts", part=BEARING), 400, quantity=1)) == ["quantity"]
    deleted = [pumps.api.delete(f"/api/v1/wear-limits/{one['id']}/").status_code for one in pumps.get("wear-limits")]
    assert deleted == [204, 400]


def test_a_file_or_an_export_imported_again_changes_nothing(pumps):
    file = "site,machine,part,slot,measured_at,value\nA,P1,100.001,,2025-01-11,4.8\nA,P1,100.002,2,2025-01-11,0.15"
    pumps.load("wear-measurements", file)
    before = [pumps.get(kind) for kind in ("wear-limits", "wear-measurements")]
    pumps.load("wear-measurements", file)
    for kind in ("wear-limits", "wear-measurements"):
        pumps.load(kind, pumps.browser_as("admin").get(f"/{kind}/?export=csv").content)
    assert [pumps.get(kind) for kind in ("wear-limits", "wear-measurements")] == before
    assert len(before[1]) == 2


def test_a_trend_opens_while_the_undoing_of_its_import_awaits_the_recompute(pumps):
    entry, trend = measure(pumps, 11, 4.8), pumps.one("wear")
    RESOURCES["wear-measurements"].erase(ids=[entry["id"]], by=User.system())
    assert pumps.browser_as("chief", "A").get(f"/wear/{trend['id']}/").context["measurements"] == []


def test_the_office_sets_a_limit_and_the_crew_measures_on_the_pages(pumps):
    rotor, machine = Part.objects.get(code="100.000"), Machine.objects.get(site__code="A")
    typed = {"part": rotor.pk, "measure": "Run-out", "unit": "µm", "new_value": 0, "limit_value": 50}
    assert pumps.browser_as("office").post(f"/wear-limits/add/?part={typed['part']}", typed).status_code == 302
    crew, page = pumps.browser_as("crew", "A"), f"/wear-measurements/add/?machine={machine.pk}"
    typed = {"limit": WearLimit.objects.get(part=rotor).pk, "slot": 1, "measured_at": "2025-01-31T00:00", "value": 40}
    assert list(crew.post(page, typed | {"slot": 3}).context["form"].errors) == ["slot"]
    saved = crew.post(page, typed).url
    drain()
    trend = f"/wear/{pumps.one('wear')['id']}/"
    for address in (saved, trend):
        assert "will reach the limit about 7 Feb 2025, at 900 running hours" in crew.get(address).text
    for address in ("/wear/?q=run-out", machine.get_absolute_url()):
        assert trend in crew.get(address).text
