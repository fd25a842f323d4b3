"""Two requests to the store at once, on real connections."""

import pytest

from tests.core.test_races import statuses
from tests.support.store import SEALS, draft, listed, move, on_hand, seals, take

pytestmark = pytest.mark.django_db(transaction=True, serialized_rollback=True)


def moving(kind, quantity, **fields):
    return "post", f"movements/{kind}", {"site": "A", "item": SEALS, "quantity": quantity} | fields


def test_movements_at_once_neither_overdraw_nor_repeat(fleet):
    assert statuses(fleet, *[moving("receive", 5, ref="r1")] * 3) == [200, 200, 201]
    assert statuses(fleet, *[moving("issue", 5)] * 2) == [201, 400]
    reversal = ("post", f"movements/{listed(fleet, 'movements')[0]['id']}/reverse", {"reason": "x"})
    assert (statuses(fleet, reversal, reversal), on_hand(fleet)) == ([200, 409], 5)


def test_transfers_that_cross_both_go_through(fleet):
    move(fleet, "receive", 5)
    move(fleet, "receive", 5, site="B")
    crossing = [moving("transfer", 1, to_site="B"), moving("transfer", 2, site="B", to_site="A")] * 2
    assert (statuses(fleet, *crossing), on_hand(fleet), on_hand(fleet, site="B")) == ([201] * 4, 7, 3)


def test_two_deliveries_at_once_never_exceed_the_order(fleet):
    order = draft(fleet, seals=5)
    take(fleet, order, "approve")
    delivery = ("post", f"purchase-orders/{order['id']}/receive", {"lines": seals(3)})
    assert (statuses(fleet, delivery, delivery), on_hand(fleet)) == ([200, 400], 3)


def test_a_card_closed_twice_at_once_draws_once(fleet):
    move(fleet, "receive", 5)
    card = fleet.card("2025-02-01", part="100.001", still_down=True)
    closing = ("patch", f"failure-cards/{card['id']}", {"restored_at": "2025-02-02"})
    assert (statuses(fleet, closing, closing), on_hand(fleet)) == ([200, 200], 4)
