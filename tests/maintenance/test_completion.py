"""What completing an order becomes: downtime, renewals and stock issues, once."""

import pytest

from inventory.models import Movement
from maintenance.models import Repair
from tests.core.test_races import statuses
from tests.support.orders import BEARING, SEAL, STOP, complete, new_order, renewals, step, stock_of, stock_up

racing = pytest.mark.django_db(transaction=True, serialized_rollback=True)


def issues():
    return list(Movement.objects.filter(kind="issue").values_list("order", "change"))


def test_crew_completing_a_cycle_order_makes_its_repair_renewals_and_issues(fleet):
    stock_up(fleet, SEAL, 5)
    stock_up(fleet, BEARING, 5)
    order = new_order(fleet, level="RC1")
    parts = [{"part": BEARING}, {"part": SEAL, "action": "reconditioned"}]
    done = complete(fleet, order, hours=3000, labour_hours=11, findings="Pitted", parts=parts)
    repair = fleet.one("repairs")
    assert (repair["level"], repair["hours"], repair["ended_at"]) == ("RC1", 3000, "2025-06-01T14:00:00Z")
    assert (done["repair"], done["labour_hours"], done["completed_by"]) == (repair["id"], 11, "crew-A")
    assert Repair.history.get().history_user.role == "crew"
    assert renewals(fleet) == [(SEAL, None), (BEARING, None)]
    assert (stock_of(fleet, SEAL), stock_of(fleet, BEARING)) == ((5, False), (3, False))
    assert issues() == [(order["id"], -2)]
    assert fleet.one("stock-targets", site="A", item=f"PUMP/{BEARING}")["on_hand"] == 3


def test_another_stop_is_downtime_and_restarts_no_counter(fleet):
    fleet.load("cycles", "type,level,interval_months\nPUMP,RT,1")
    planned = [stop["start"] for stop in fleet.get("plan", site="A")]
    complete(fleet, new_order(fleet), stopped=True)
    assert [stop["start"] for stop in fleet.get("plan", site="A")] == planned
    day = fleet.one("availability", site="A", to="2025-06-02", **{"from": "2025-06-01"})
    assert day["availability"] == pytest.approx(18 / 24)


def test_two_orders_in_one_stop_share_it(fleet):
    first = complete(fleet, new_order(fleet), stopped=True)
    second = complete(fleet, new_order(fleet), stopped=True, ended_at="2025-06-01T16:00")
    assert first["repair"] == second["repair"]
    assert fleet.one("repairs")["ended_at"] == "2025-06-01T16:00:00Z"


def test_work_on_a_running_machine_gives_a_reading_and_no_downtime(fleet):
    fleet.load("sites", "code,timezone\nA,Europe/Zagreb")
    complete(fleet, new_order(fleet), hours=3000)
    reading = fleet.one("readings")
    assert (reading["read_at"], reading["hours"], fleet.get("repairs")) == ("2025-06-01T14:00:00+02:00", 3000, [])


@pytest.mark.parametrize(
    ("on_card", "fitted", "slot", "others", "issued"),
    [
        ({"part": SEAL}, [{"part": SEAL}], None, [], 1),
        ({"part": SEAL, "replaced": False}, [{"part": SEAL}], None, [], 1),
        ({"part": BEARING, "slot": 2}, [{"part": BEARING}], 2, [(BEARING, 1)], 2),
        ({"part": BEARING}, [{"part": BEARING, "slot": 2}], 2, [], 1),
        ({"part": BEARING}, [{"part": BEARING}], None, [(BEARING, None)], 2),
        ({"part": BEARING, "slot": 1}, [{"part": BEARING, "slot": 1}, {"part": SEAL}], 1, [(SEAL, None)], 2),
    ],
)
def test_a_cards_order_restores_it_and_renews_its_part_only_once(fleet, on_card, fitted, slot, others, issued):
    stock_up(fleet, SEAL, 5)
    stock_up(fleet, BEARING, 5)
    order = new_order(fleet, card=fleet.card("2025-06-01T06:00", still_down=True, **on_card)["id"])
    complete(fleet, order, stopped=True, parts=fitted)
    card = fleet.one("failure-cards")
    assert (card["restored_at"], card["still_down"]) == ("2025-06-01T14:00:00Z", False)
    assert (card["replaced"], card["slot"], renewals(fleet), fleet.get("repairs")) == (True, slot, others, [])
    assert sum(change for _, change in issues()) == -issued


@pytest.mark.parametrize("on_card", [{"effect": "reduced"}, {"restored_at": "2025-05-01T02:00"}])
def test_a_stop_that_the_card_does_not_cover_is_planned_downtime(fleet, on_card):
    complete(fleet, new_order(fleet, card=fleet.card("2025-05-01", **on_card)["id"]), stopped=True)
    assert fleet.one("repairs")["level"] == ""
    assert fleet.one("failure-cards")["restored_at"][:16] == on_card.get("restored_at", STOP["ended_at"])


@pytest.mark.parametrize(
    ("wrong", "field"),
    [
        ({"ended_at": "2025-06-01T07:00"}, "ended_at"),
        ({"ended_at": "2150-01-01"}, "ended_at"),
        ({"started_at": "2024-06-01"}, "started_at"),
        ({"hours": 900_000}, "hours"),
        ({"labour_hours": -1}, "labour_hours"),
        ({"parts": [{"part": "NONE"}]}, "parts"),
        ({"parts": [{"part": BEARING, "slot": 3}]}, "parts"),
        ({"parts": [{"part": BEARING, "slot": 1}, {"part": BEARING}]}, "parts"),
    ],
)
def test_a_refused_report_names_its_field_and_saves_nothing(fleet, wrong, field):
    stock_up(fleet, SEAL, 5)
    order = new_order(fleet, level="RT", card=fleet.card("2025-05-01", still_down=True)["id"])
    assert list(complete(fleet, order, 400, **{"parts": [{"part": SEAL}]} | wrong)) == [field]
    assert (fleet.one("work-orders")["status"], fleet.one("failure-cards")["still_down"]) == ("open", True)
    assert (fleet.get("repairs"), renewals(fleet), stock_of(fleet, SEAL)) == ([], [], (5, False))


def test_cancelled_reopened_and_finished_uses_its_parts_once(fleet):
    stock_up(fleet, BEARING, 10)
    order = new_order(fleet)
    step(fleet, order, "cancel", reason="No time")
    complete(fleet, order, 409, parts=[{"part": BEARING}])
    step(fleet, order, "reopen")
    for _ in range(2):
        complete(fleet, order, parts=[{"part": BEARING}])
    complete(fleet, order, 409, parts=[{"part": SEAL}])
    assert (stock_of(fleet, BEARING), renewals(fleet)) == ((8, False), [(BEARING, None)])


def test_too_few_on_the_books_keeps_the_completion_and_asks_for_a_count(fleet):
    stock_up(fleet, BEARING, 1)
    order = new_order(fleet)
    assert complete(fleet, order, parts=[{"part": BEARING}, {"part": SEAL}])["status"] == "closed"
    assert (stock_of(fleet, BEARING), stock_of(fleet, SEAL), issues()) == ((0, True), (0, True), [(order["id"], -1)])
    assert fleet.browser_as("chief", "A").get("/stock/").text.count("needs a count") == 2
    stock_up(fleet, BEARING, 4)
    fleet.patch("stock", fleet.one("stock", item=f"PUMP/{SEAL}"), needs_count=False)
    assert (stock_of(fleet, BEARING), stock_of(fleet, SEAL)) == ((4, False), (0, False))


@racing
def test_completing_four_times_at_once_makes_one_of_everything(fleet):
    stock_up(fleet, BEARING, 10)
    fleet.load("routines", "type,code,name,interval_days\nPUMP,W,Weekly,7")
    order = fleet.one("work-orders", site="A")
    request = ("post", f"work-orders/{order['id']}/complete", STOP | {"stopped": True, "parts": [{"part": BEARING}]})
    assert statuses(fleet, *[request] * 4) == [200] * 4
    assert (len(fleet.get("repairs")), renewals(fleet), issues()) == (1, [(BEARING, None)], [(order["id"], -2)])
    assert [row["status"] for row in fleet.get("work-orders", site="A")] == ["open", "closed"]


@racing
def test_two_machines_drawing_on_one_shelf_at_once_never_overdraw_it(fleet):
    stock_up(fleet, BEARING, 3)
    fleet.post("machines", site="A", code="P2", type="PUMP", in_service="2025-01-01")
    orders = [new_order(fleet, machine=code) for code in ("P1", "P2")]
    report = STOP | {"parts": [{"part": BEARING}, {"part": SEAL}]}
    assert statuses(fleet, *[("post", f"work-orders/{order['id']}/complete", report) for order in orders]) == [200, 200]
    assert (stock_of(fleet, BEARING), sorted(change for _, change in issues())) == ((0, True), [-2, -1])
