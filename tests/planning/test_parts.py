import pytest

from planning.schedule.intervals import Evidence, replacement_interval


@pytest.fixture
def ship(office, time_machine):
    """It is 10 January 2027. The machine has run round the clock since New Year, and stops on each first of a month."""
    time_machine.move_to("2027-01-10T00:00Z", tick=False)
    office.load("sites", "code\nA")
    office.load("cycles", "type,level,interval_months\nT,RT,1")
    office.post("machines", site="A", code="P1", type="T", in_service="2027-01-01")
    return office


def parts(ship, rows):
    ship.load("parts", "type,code,name,quantity,life_hours\n" + rows)


def jobs(ship, part, **query):
    return [(job["start"], job["level"], job["quantity"]) for job in ship.get("planned-parts", part=part, **query)]


def test_a_part_goes_to_the_last_stop_before_it_falls_due(ship):
    parts(ship, f"T,X,Seal,2,{100 * 24}")
    assert jobs(ship, "X")[:2] == [("2027-04-01", "RT", 2), ("2027-07-01", "RT", 2)]
    assert ship.get("planned-parts")[0]["due"] == "2027-04-11"
    assert [stop["parts"] for stop in ship.get("plan")[:3]] == [0, 0, 1]


def test_a_part_that_cannot_wait_gets_a_job_of_its_own(ship):
    parts(ship, f"T,X,Packing,1,{12 * 24}")
    assert jobs(ship, "X")[:3] == [("2027-01-13", "", 1), ("2027-01-25", "", 1), ("2027-02-01", "RT", 1)]


def test_an_assembly_and_its_children_are_not_counted_twice(ship):
    parts(ship, f"T,100.000,Unit,2,{190 * 24}\nT,100.001,Same life,3,{190 * 24}\nT,100.002,Half life,1,{100 * 24}")
    year = {"to": "2028-01-01"}
    assert jobs(ship, "100.000", **year) == [("2027-07-01", "RT", 2)]
    assert jobs(ship, "100.001", **year) == []
    assert jobs(ship, "100.002", **year) == [("2027-04-01", "RT", 2), ("2027-10-01", "RT", 2)]


def test_a_card_moves_the_replacement_of_its_own_slot(ship):
    parts(ship, f"T,X,Seal,2,{115 * 24}")
    assert jobs(ship, "X")[0] == ("2027-04-01", "RT", 2)
    ship.card("2027-01-09", part="X", slot=2)
    assert jobs(ship, "X")[:2] == [("2027-04-01", "RT", 1), ("2027-05-01", "RT", 1)]


def test_a_card_with_no_slot_gives_no_slot_a_new_life_but_a_new_assembly_does(ship):
    parts(ship, f"T,100.000,Unit,2,\nT,100.001,Seal,2,{115 * 24}")
    ship.card("2027-01-09", part="100.001")
    assert jobs(ship, "100.001")[0] == ("2027-04-01", "RT", 4)
    ship.card("2027-01-09", part="100.000", slot=2)
    assert jobs(ship, "100.001")[:2] == [("2027-04-01", "RT", 2), ("2027-05-01", "RT", 2)]


def test_a_measured_wear_limit_comes_before_the_interval(ship):
    parts(ship, f"T,X,Bush,1,{300 * 24}")
    ship.post("wear-limits", type="T", part="X", measure="Bore", new_value=50, limit_value=51)
    ship.post("wear-measurements", site="A", machine="P1", part="X", measured_at="2027-01-08", value=50.1)
    first = ship.get("planned-parts")[0]
    assert (first["due"], first["start"], first["basis"]) == ("2027-03-12", "2027-03-01", "wear")


def test_cards_that_show_wear_out_shorten_the_interval_on_sisters_but_not_on_class_items(ship):
    parts(ship, "T,X,Seal,1,8000")
    ship.post("machines", site="A", code="OLD", type="T", in_service="2025-01-01", retired="2026-06-01")
    ship.post("machines", site="A", code="CLASS", type="T", in_service="2027-01-01", class_item=True)
    assert jobs(ship, "X", machine="P1")[0][0] == "2027-11-01"
    for day in ("2025-03-10", "2025-05-25", "2025-08-01", "2025-10-20", "2025-12-28", "2026-03-15"):
        ship.card(day, machine="OLD", part="X")
    first = ship.get("planned-parts", machine="P1")[0]
    assert (first["start"], first["basis"]) == ("2027-03-01", "fitted")
    assert jobs(ship, "X", machine="CLASS")[0][0] == "2027-11-01"


@pytest.mark.parametrize(
    ("evidence", "catalogue", "expected"),
    [
        (Evidence("unknown", None, None, 500), None, (None, "failure")),
        (Evidence("unknown", 1.4, 800, 500), 900, (900, "catalogue")),
        (Evidence("random", 1.0, 800, 5000), 900, (None, "fitted")),
        (Evidence("random", 1.0, 14000, 370), 365, (560, "fitted")),
        (Evidence("wear-out", 2, 1000, 1500), 900, (600, "fitted")),  # 1000 × √(−ln 0.7) = 597
        (Evidence("wear-out", 2, 10000, 800), 900, (1200, "fitted")),
    ],
)
def test_the_interval_follows_the_evidence_but_does_not_outrun_it(evidence, catalogue, expected):
    interval = replacement_interval(evidence, costs=None, catalogue_hours=catalogue)
    assert (interval.hours, interval.basis) == expected
