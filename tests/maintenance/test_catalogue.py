from pathlib import Path

import pytest
from django.core.management import CommandError

import remont.demo

RESITA = Path(remont.demo.__file__).parent / "data/published/resita"


def test_the_furnace_tree_follows_from_its_codes(office):
    office.load("parts", (RESITA / "parts.csv").read_bytes())
    parts = {part["code"]: part for part in office.get("parts")}
    assert len(parts) == 173
    parents = [parts[code]["parent"] for code in ("401.006", "401.000", "400.000", "202.013")]
    assert parents == ["401.000", "400.000", None, "200.000"]
    assert parts["202.004"]["slots"] == 3 * 2
    assert (parts["100.010"]["life_hours"], parts["100.010"]["item"]) == (18 * 730, "BF-TOP/100.010")
    assert len(office.get("items")) == 173


def test_an_assembly_added_later_takes_the_children_that_its_code_implies(office):
    office.load("parts", "type,code,name,quantity\nT,100.000,Top,2\nT,101.001,Pin,5")
    assert office.one("parts", part="101.001")["parent"] == "100.000"
    office.post("parts", type="T", code="101.000", name="Hinge", quantity=3)
    pin = office.one("parts", part="101.001")
    assert (pin["parent"], pin["slots"]) == ("101.000", 30)


def test_children_may_come_before_their_parents(office):
    office.load("parts", "type,code,name,parent\nT,B12,Twelve,B\nT,B4,Four,B\nT,B,Top,")
    assert [part["code"] for part in office.get("parts")] == ["B", "B4", "B12"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("T,A,a,B,1\nT,B,b,A,1", "row 2, column parent: .*loop"),
        ("T,A,a,A,1", "row 2, column parent: .*loop"),
        ("T,A,a,,1\nT,B,b,X,1", "row 3, column parent: There is no part “X”"),
        ("T,A,a,,1000\nT,B,b,A,1000", "row 3, column quantity"),
    ],
)
def test_an_impossible_tree_saves_nothing_not_even_its_type(office, rows, message):
    with pytest.raises(CommandError, match=message):
        office.load("parts", f"type,code,name,parent,quantity\n{rows}")
    assert office.get("types") == office.get("items") == []


def test_a_part_keeps_the_slots_that_its_cards_name(fleet):
    fleet.card("2025-02-01", part="100.002", slot=2)
    bearing = fleet.one("parts", part="100.002")
    assert list(fleet.patch("parts", bearing, expect=400, quantity=1)) == ["quantity"]
    assert list(fleet.patch("parts", bearing, expect=400, code="100.009")) == ["code"]


def test_only_what_nothing_rests_on_can_be_deleted(fleet):
    fleet.card("2025-02-01", part="100.002")
    refusal = fleet.api.delete(f"/api/v1/parts/{fleet.one('parts', part='100.002')['id']}/")
    assert (refusal.status_code, "failure cards" in refusal.text) == (400, True)
    assert fleet.api.delete(f"/api/v1/parts/{fleet.one('parts', part='100.001')['id']}/").status_code == 204
    assert [row["part"] for row in fleet.get("part-estimates")] == ["100.000", "100.002"]


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"interval_hours": 0}, "interval_hours"),
        ({"interval_months": -1}, "interval_months"),
        ({}, "interval_hours"),
        ({"interval_hours": 400}, "interval_hours"),
        ({"interval_hours": 1000, "level": "RX"}, "level"),
    ],
)
def test_a_bad_cycle_is_refused(fleet, fields, named):
    fleet.post("cycles", type="PUMP", level="RT", interval_hours=500)
    assert list(fleet.post("cycles", 400, **{"type": "PUMP", "level": "RC1"} | fields)) == [named]
    assert len(fleet.get("cycles")) == 1


def test_search_ignores_case_and_accents(fleet):
    fleet.post("parts", type="PUMP", code="X", name="Čelik", local_name="Piuliță")
    assert [[part["code"] for part in fleet.get("parts", q=word)] for word in ("celik", "PIULITA", "%")] == [
        ["X"],
        ["X"],
        [],
    ]
