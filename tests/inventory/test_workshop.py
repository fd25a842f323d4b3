"""Reconditioned units, from removal back to the shelf."""

import pytest

from core.models import Site
from inventory.models import Item, RemovedUnit
from inventory.selectors import supply
from tests.support.orders import BEARING, SEAL, complete, new_order
from tests.support.store import BEARINGS, SEALS, listed, on_hand, reverse


@pytest.fixture
def pooled(fleet):
    fleet.load("items", f"code,unit_price,reconditioned\n{BEARINGS},1000,yes")
    return fleet


def remove(fleet, expect=201, **fields):
    return fleet.post("removed-units", expect, **{"site": "A", "item": BEARINGS, "removed_at": "2025-03-01"} | fields)


def step(fleet, unit, name, expect=200, **fields):
    return fleet.post(f"removed-units/{unit['id']}/{name}", expect, **fields)


def test_a_job_opens_a_record_for_each_unit_and_a_void_drops_the_untouched(pooled):
    pooled.card("2025-02-01", part=SEAL)
    card = pooled.card("2025-02-01", part=BEARING, quantity=2)
    sent, _ = listed(pooled, "removed-units")
    step(pooled, sent, "send")
    for replaced, units in [(False, 1), (True, 2)]:
        pooled.patch("failure-cards", card, replaced=replaced)
        assert len(listed(pooled, "removed-units")) == units
    pooled.void("failure-cards", card)
    order = complete(pooled, new_order(pooled), parts=[{"part": BEARING, "slot": 1}])
    found = [(unit["status"], unit["machine"], unit["work_order"]) for unit in listed(pooled, "removed-units")]
    assert found == [("workshop", "P1", None), ("removed", "P1", order["id"])]


def test_turnaround_cost_and_scrap(pooled):
    quick, slow, lost, _ = (remove(pooled) for _ in range(4))
    step(pooled, quick, "send", at="2025-03-02", workshop="Yard")
    for _ in range(2):
        assert step(pooled, quick, "shelve", at="2025-03-11", cost=300)["turnaround_days"] == 10
    step(pooled, slow, "shelve", at="2025-03-21", cost=500)
    step(pooled, lost, "scrap", reason="Cracked")
    step(pooled, lost, "shelve", 409)
    step(pooled, quick, "shelve", 409, cost=1)
    assert on_hand(pooled, BEARINGS) == 2
    assert list(supply.workshop(Site.objects.get(code="A")).values()) == [supply.Workshop(1, [10, 20], 1)]
    [pool] = pooled.browser_as("crew", "A").get("/removed-units/").context["pools"]
    assert (pool.turnaround_days, pool.cost, pool.share_of_new) == (15, 400, 0.4)
    reverse(pooled, listed(pooled, "movements")[1])
    step(pooled, lost, "reopen")
    assert [unit["status"] for unit in listed(pooled, "removed-units")] == ["workshop", "removed", "removed", "shelved"]
    assert on_hand(pooled, BEARINGS) == 1


def test_bad_input_names_its_field(pooled):
    for wrong in ({"item": SEALS}, {"machine": "NONE"}, {"removed_at": "2150-01-01"}, {"cost": -1}):
        assert list(remove(pooled, 400, **wrong)) == list(wrong)
    unit = remove(pooled)
    for wrong in ({"at": "2025-02-01"}, {"cost": -1}):
        assert list(step(pooled, unit, "shelve", 400, **wrong)) == list(wrong)
    step(pooled, unit, "send", at="2025-03-02")
    assert list(pooled.patch("removed-units", unit, 400, removed_at="2025-04-01")) == ["removed_at"]
    assert listed(pooled, "movements") == []


def test_a_unit_goes_through_its_pages(pooled):
    browser, site = pooled.browser_as("chief", "A"), Site.objects.get(code="A")
    given = {"item": Item.objects.get(code=BEARINGS).pk, "removed_at": "2025-03-01T08:00", "ref": "web-1"}
    for _ in range(2):
        page = browser.post(f"/removed-units/add/?site={site.pk}", given).url
    assert pooled.browser_as("crew", "A").post(f"{page}send/").status_code == 403
    browser.post(f"{page}send/", {"workshop": "Yard"})
    browser.post(f"{page}shelve/", {"cost": "250"})
    assert (RemovedUnit.objects.get().workshop, on_hand(pooled, BEARINGS)) == ("Yard", 1)
    assert "250, against 1,000 for a new one" in browser.get(page).text
