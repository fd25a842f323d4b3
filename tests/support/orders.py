"""Work orders on pump P1 of ship A, through REST."""

SEAL, BEARING = "100.001", "100.002"
STOP = {"started_at": "2025-06-01T08:00", "ended_at": "2025-06-01T14:00"}


def new_order(fleet, expect=201, **fields):
    return fleet.post(
        "work-orders", expect, **{"site": "A", "machine": "P1", "title": "Job", "due": "2025-06-01"} | fields
    )


def step(fleet, order, name, expect=200, role="admin", **fields):
    reply = fleet.api_as(role, "A").post(f"/api/v1/work-orders/{order['id']}/{name}/", fields)
    assert reply.status_code == expect, reply.content
    return reply.json()


def complete(fleet, order, expect=200, **fields):
    return step(fleet, order, "complete", expect, **{"role": "crew"} | STOP | fields)


def sheet(fleet, order):
    return fleet.api.get(f"/api/v1/work-orders/{order['id']}/sheet/").json()


def stock_up(fleet, part, on_hand):
    fleet.load("stock", f"site,item,on_hand\nA,PUMP/{part},{on_hand}")


def stock_of(fleet, part):
    line = fleet.one("stock", site="A", item=f"PUMP/{part}")
    return line["on_hand"], line["needs_count"]


def renewals(fleet):
    return sorted((row["part"], row["slot"]) for row in fleet.get("replacements"))
