"""Cards and work orders draw their parts through the ledger, once."""

import pytest

from tests.support.orders import BEARING, SEAL, complete, new_order
from tests.support.store import BEARINGS, SEALS, history, line_of, listed, move, on_hand


@pytest.fixture
def stocked(fleet):
    for item in (SEALS, BEARINGS):
        move(fleet, "receive", 5, "2025-01-01", item=item)
    return fleet


def held(fleet):
    return on_hand(fleet), on_hand(fleet, BEARINGS)


def test_a_card_draws_once_and_its_corrections_are_reversals(stocked):
    card = stocked.card("2025-02-01", part=BEARING, quantity=2, ref="r1")
    stocked.card("2025-02-01", 200, part=BEARING, quantity=2, ref="r1")
    stocked.patch("failure-cards", card, note="Pitted")
    assert history(stocked, BEARINGS) == [("receive", 5, 5), ("issue", -2, 3)]
    for change, expected in [
        ({"quantity": 1}, (5, 4)),
        ({"part": SEAL}, (4, 5)),
        ({"replaced": False}, (5, 5)),
        ({"replaced": True}, (4, 5)),
    ]:
        stocked.patch("failure-cards", card, **change)
        assert held(stocked) == expected
    stocked.void("failure-cards", card)
    assert held(stocked) == (5, 5)
    assert [kind for kind, _, _ in history(stocked)] == ["receive", "issue", "reversal", "issue", "reversal"]


def test_crew_draw_by_reporting_on_the_page(stocked):
    machine, part = stocked.one("machines", site="A"), stocked.one("parts", part=SEAL)
    card = {"failed_at": "2025-02-01T10:00", "part": part["id"], "quantity": 1, "effect": "stopped", "replaced": "on"}
    for _ in range(2):
        stocked.browser_as("crew", "A").post(f"/failures/add/?machine={machine['id']}", card | {"ref": "web-1"})
    assert (held(stocked), listed(stocked, "movements")[0]["by"]) == ((4, 5), "crew-A")


def test_imported_history_moves_no_stock_even_when_corrected(stocked):
    stocked.load("failures", f"site,machine,failed_at,part\nA,P1,2025-02-01,{SEAL}")
    [card] = listed(stocked, "failure-cards")
    stocked.patch("failure-cards", card, part=BEARING)
    stocked.void("failure-cards", card)
    assert len(listed(stocked, "movements")) == 2


def test_an_open_card_draws_when_it_is_closed(stocked):
    card = stocked.card("2025-02-01", part=SEAL, still_down=True)
    assert held(stocked) == (5, 5)
    stocked.patch("failure-cards", card, restored_at="2025-02-03")
    assert (held(stocked), listed(stocked, "movements")[0]["moved_at"]) == ((4, 5), "2025-02-03T00:00:00Z")


@pytest.mark.parametrize("still_down", [True, False])
@pytest.mark.parametrize(
    ("reported", "expected", "once_voided"),
    [
        ([], (5, 4), (5, 5)),
        ([{"part": BEARING, "slot": 1}], (5, 4), (5, 4)),
        ([{"part": BEARING}, {"part": SEAL}], (4, 3), (4, 3)),
        ([{"part": BEARING, "slot": 1, "action": "reconditioned"}], (5, 5), (5, 5)),
    ],
)
def test_a_card_and_its_order_draw_once_between_them(stocked, still_down, reported, expected, once_voided):
    card = stocked.card("2025-06-01T06:00", part=BEARING, slot=1, still_down=still_down)
    complete(stocked, new_order(stocked, card=card["id"]), parts=reported)
    stocked.patch("failure-cards", card, note="Pitted")
    assert held(stocked) == expected
    stocked.void("failure-cards", card)
    assert held(stocked) == once_voided


def test_too_few_on_the_books_keeps_the_card_and_asks_for_a_count(fleet):
    card = fleet.card("2025-02-01", part=SEAL)
    assert (on_hand(fleet), line_of(fleet)["needs_count"], history(fleet)) == (0, True, [])
    move(fleet, "count", 3)
    fleet.patch("failure-cards", card, note="Split")
    fleet.void("failure-cards", card)
    assert (on_hand(fleet), line_of(fleet)["needs_count"]) == (3, False)


def test_a_backdated_card_that_does_not_fit_its_day_is_booked_now(fleet):
    for kind, day in [("receive", "01"), ("issue", "10"), ("receive", "20")]:
        move(fleet, kind, 2, f"2025-01-{day}")
    fleet.card("2025-01-05", part=SEAL)
    assert history(fleet) == [("receive", 2, 2), ("issue", -2, 0), ("receive", 2, 2), ("issue", -1, 1)]
