import pytest
from scipy.stats import nbinom

from inventory.models import Movement

SEAL = "PUMP/100.001"


@pytest.fixture
def ships(office, time_machine):
    """One year on, each pump has run 8,760 h."""
    time_machine.move_to("2026-01-01T00:00Z", tick=False)
    office.set_up_pumps()
    return office


def target(ships, item=SEAL, site="A"):
    return ships.one("stock-targets", site=site, item=item)


def fail(ships, times, **fields):
    for month in range(1, times + 1):
        ships.card(f"2025-{month:02}-15", **{"part": "100.001"} | fields)


def test_with_no_evidence_nothing_is_held_and_the_basis_says_so(ships):
    found = target(ships)
    assert (found["order_up_to"], found["order_now"], found["expected_fill"]) == (0, 0, None)
    assert found["basis"] == "no demand"


def test_cards_set_the_target_on_every_ship_of_the_type(ships):
    ships.load("items", f"code,lead_days\n{SEAL},365")
    fail(ships, 4, site="B")
    found = target(ships)
    # Four failures in two pump-years: two a year, known as well as four failures tell it.
    assert found["annual_demand"] == pytest.approx(2)
    assert found["reorder_point"] == nbinom.ppf(0.95, 4, 4 / 6)
    assert found["order_now"] == found["order_up_to"] == found["reorder_point"] + 1
    assert found["expected_fill"] == pytest.approx(nbinom.cdf(found["reorder_point"], 4, 4 / 6))


def test_an_item_is_pooled_over_the_parts_that_use_it(ships):
    ships.load("parts", f"type,code,name,item\nPUMP,100.002,Bearing,{SEAL}")
    fail(ships, 4)
    fail(ships, 2, part="100.002")
    assert target(ships)["annual_demand"] == pytest.approx(3)


def test_an_order_is_due_at_the_reorder_point_counting_what_is_on_order(ships):
    ships.load("stock", f"site,item,on_hand,class_minimum\nA,{SEAL},1,4")
    assert [target(ships)[name] for name in ("reorder_point", "order_up_to", "order_now")] == [3, 4, 3]
    ships.patch("stock", ships.one("stock"), on_order=3)
    assert target(ships)["order_now"] == 0


def test_each_new_stock_figure_is_a_count_in_the_ledger(ships):
    for on_hand in (5, 5, 3.5):
        ships.load("stock", f"site,item,on_hand\nA,{SEAL},{on_hand}")
    fail(ships, 1)
    assert [movement.change for movement in Movement.objects.all()] == [5, -1.5]
    assert target(ships)["on_hand"] == 3.5


def test_usage_explains_an_item_that_no_part_does_and_is_never_added_to_failures(ships):
    ships.load("items", "code,unit\nOIL,l")
    rows = [f"A,{item},2025-{month:02}-10,{each}" for month in range(1, 13) for item, each in (("OIL", 20), (SEAL, 1))]
    ships.load("usage", "site,item,used_at,quantity\n" + "\n".join(rows))
    fail(ships, 4)
    assert (target(ships, "OIL")["annual_demand"], target(ships, "OIL")["basis"]) == (240, "usage")
    assert target(ships, "OIL")["order_up_to"] >= 40
    assert target(ships)["annual_demand"] == 12


def test_planned_work_is_reserved_only_once_it_is_near(ships, time_machine):
    ships.load("parts", f"type,code,name,life_hours\nPUMP,100.002,Bearing,{500 * 24}")
    assert target(ships, "PUMP/100.002")["reserved"] == 0
    time_machine.move_to("2026-04-01T00:00Z", tick=False)
    ships.load("sites", "code,name\nA,Alfa")
    assert target(ships, "PUMP/100.002")["reserved"] == 2


def test_a_vital_item_and_a_higher_site_target_each_raise_the_fill(ships):
    fail(ships, 8)
    assert 0.95 <= target(ships)["expected_fill"] < 0.99
    ships.load("items", f"code,criticality\n{SEAL},vital")
    assert 0.99 <= target(ships)["expected_fill"] < 0.9998
    ships.load("sites", "code,target_fill\nA,0.999")
    assert target(ships)["expected_fill"] >= 0.9998


def test_changed_since_lists_only_the_targets_that_moved(ships, time_machine):
    ships.load("stock", f"site,item,on_hand\nA,{SEAL},1")
    time_machine.move_to("2026-01-02T00:00Z", tick=False)
    fail(ships, 1)
    moved = ships.get("stock-targets", changed_since="2026-01-01T12:00:00Z")
    assert [(row["site"], row["item"]) for row in moved] == [("A", SEAL), ("B", SEAL)]
    assert list(ships.api.get("/api/v1/stock-targets/", {"changed_since": "lately"}).json()) == ["changed_since"]
