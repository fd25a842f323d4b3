"""The store of ship A, through REST."""

SEALS, BEARINGS = "PUMP/100.001", "PUMP/100.002"


def move(fleet, kind, quantity, moved_at=None, expect=201, **fields):
    given = {"site": "A", "item": SEALS, "quantity": quantity, "moved_at": moved_at} | fields
    return fleet.post(f"movements/{kind}", expect, **given)


def reverse(fleet, movement, expect=200):
    return fleet.post(f"movements/{movement['id']}/reverse", expect, reason="A slip")


def listed(fleet, route, **query):
    """Without waiting for the recompute, which the store's own records do not need."""
    return fleet.api.get(f"/api/v1/{route}/", query).json()["results"]


def line_of(fleet, item=SEALS, site="A"):
    [line] = listed(fleet, "stock", site=site, item=item)
    return line


def on_hand(fleet, item=SEALS, site="A"):
    return line_of(fleet, item, site)["on_hand"]


def history(fleet, item=SEALS, site="A"):
    """Oldest first."""
    rows = listed(fleet, "movements", site=site, item=item)
    return [(row["kind"], row["change"], row["balance"]) for row in reversed(rows)]


def draft(fleet, **quantities):
    """An order from supplier S, of `seals` and `bearings`."""
    fleet.load("suppliers", "code,name\nS,Seals and Bearings")
    order = fleet.post("purchase-orders", site="A", supplier="S")
    for name, quantity in quantities.items():
        fleet.post("purchase-lines", order=order["id"], item=SEALS if name == "seals" else BEARINGS, quantity=quantity)
    return order


def take(fleet, order, step, expect=200, **fields):
    return fleet.post(f"purchase-orders/{order['id']}/{step}", expect, **fields)


def seals(quantity):
    return [{"item": SEALS, "quantity": quantity}]
